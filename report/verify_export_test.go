package report

import "context"

// VerifyLater plays the next release, which works out the figures at those paths in
// a new way.
func VerifyLater(ctx context.Context, file []byte, revised ...string) (*Verdict, error) {
	later := release{layout: thisRelease.layout + 1, method: thisRelease.method + 1}
	for _, path := range revised {
		later.revisions = append(later.revisions, figure{later.method, path, "the " + path})
	}
	return verifyUnder(ctx, later, file, VerifyOptions{})
}

// RevisedPaths lists the figures that some method works out in a new way.
func RevisedPaths() (paths []string) {
	for _, f := range thisRelease.revisions {
		paths = append(paths, f.path)
	}
	return paths
}
