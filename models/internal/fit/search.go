package fit

import "math"

// maxSteps ends any search that rounding keeps from converging.
const maxSteps = 100

// point is a function's value y at x.
type point struct{ x, y float64 }

func evaluate(f func(float64) float64, x float64) point { return point{x, f(x)} }

// scan returns f at evenly spaced points from low to high inclusive.
func scan(f func(float64) float64, low, high float64, steps int) []point {
	points := make([]point, steps+1)
	for i := range points {
		points[i] = evaluate(f, low+(high-low)*float64(i)/float64(steps))
	}
	return points
}

// highest returns the index of the first of the highest points.
func highest(points []point) int {
	best := 0
	for i, p := range points {
		if p.y > points[best].y {
			best = i
		}
	}
	return best
}

// refine returns the maximum of f next to points[i], which is no lower than its
// neighbours.
func refine(f func(float64) float64, points []point, i int, tolerance float64) point {
	return maximise(f, points[max(i-1, 0)], points[i], points[min(i+1, len(points)-1)], tolerance)
}

// maximise returns the maximum of f between left and right, given a point best
// between them that is no lower than either. It steps to the top of the parabola
// through the three highest points, or by golden section when that stalls.
func maximise(f func(float64) float64, left, best, right point, tolerance float64) point {
	const golden = 0.3819660112501051
	second, third := left, right
	if third.y > second.y {
		second, third = third, second
	}
	low, high := left.x, right.x
	last, beforeLast := high-low, high-low
	for range maxSteps {
		room := high - best.x
		if best.x-low > room {
			room = low - best.x
		}
		if math.Abs(room) <= 2*tolerance {
			break
		}
		step := vertex(second, best, third) - best.x
		if x := best.x + step; low < x && x < high && math.Abs(step) < math.Abs(beforeLast)/2 {
			beforeLast = last
		} else {
			step, beforeLast = golden*room, room
		}
		if math.Abs(step) < tolerance {
			step = math.Copysign(tolerance, room)
		}
		last = step

		next := evaluate(f, best.x+step)
		if next.y > best.y {
			best, next = next, best
		}
		if next.x < best.x {
			low = next.x
		} else {
			high = next.x
		}
		if next.y >= second.y {
			second, third = next, second
		} else if next.y >= third.y {
			third = next
		}
	}
	return best
}

// vertex returns the turning point of the parabola through three points.
func vertex(a, b, c point) float64 {
	p, q := (b.x-a.x)*(b.y-c.y), (b.x-c.x)*(b.y-a.y)
	return b.x - ((b.x-a.x)*p-(b.x-c.x)*q)/(2*(p-q))
}

// crossing returns where f reaches target, to within tolerance in f. It starts
// from a point below the target and a first guess, and goes no further than
// limit; found is false if f is still below the target there. It takes secant
// steps, halving the bracket whenever they make poor progress.
func crossing(f func(float64) float64, target float64, below point, guess, limit, tolerance float64) (x float64,
	found bool) {
	previous, beyond, bracketed := below, limit, false
	x = guess
	for range maxSteps {
		if inside := (x-below.x)*(beyond-x) > 0; !inside && bracketed {
			x = (below.x + beyond) / 2
		} else if !inside {
			x = limit
		}
		p := evaluate(f, x)
		switch {
		case math.Abs(p.y-target) < tolerance:
			return x, true
		case p.y < target && x == limit:
			return limit, false
		case p.y < target:
			below = p
		default:
			beyond, bracketed = x, true
		}
		x += (target - p.y) * (p.x - previous.x) / (p.y - previous.y)
		if bracketed && math.Abs(p.y-target) > math.Abs(previous.y-target)/2 {
			x = (below.x + beyond) / 2
		}
		previous = p
	}
	return below.x, true
}
