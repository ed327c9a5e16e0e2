package schedule

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/plan"
)

// slot is some of a job's units in one month.
type slot struct {
	job   int32
	month int8
	count float64
}

// board is a schedule in the making.
type board struct {
	*Year
	slots []slot
	// room is what each class's crews have left in each month, and shared what all have.
	room   [][months]plan.Capacity
	shared [months]plan.Capacity
	// load is each class's work in each month, as sizes, and total that of all.
	load  [][months]float64
	total [months]float64
	// placed counts each job's units on the board.
	placed []float64
}

func (y *Year) newBoard() *board {
	b := &board{
		Year: y, room: make([][months]plan.Capacity, len(y.classes)), shared: y.shared,
		load: make([][months]float64, len(y.classes)), placed: make([]float64, len(y.jobs)),
	}
	for m := range months {
		for i := range y.classes {
			b.room[i][m] = y.classes[i].Capacity.Times(y.classes[i].open[m])
			b.room[i][m].Units = math.Floor(b.room[i][m].Units)
		}
		b.shared[m].Units = math.Floor(b.shared[m].Units)
	}
	return b
}

// fit returns how many units of a job, up to some count, a month has room for.
func (b *board) fit(j *Job, month int8, count float64) float64 {
	return whole(count, min(b.room[j.Class][month].Room(j.Metres), b.shared[month].Room(j.Metres)))
}

// put books units that fit.
func (b *board) put(job int32, month int8, count float64) {
	if count > 0 {
		b.slots = append(b.slots, slot{job, month, count})
		b.account(job, month, count)
	}
}

func (b *board) account(job int32, month int8, count float64) {
	j := &b.jobs[job]
	b.room[j.Class][month].Take(count, j.Metres)
	b.shared[month].Take(count, j.Metres)
	b.load[j.Class][month] += count * b.size(j)
	b.total[month] += count * b.size(j)
	b.placed[job] += count
}

// trim takes units off, least worth first and held ones last, until the cash left is not
// below zero. It returns that cash.
func (b *board) trim(left float64, money func(job int32, month int8) float64) float64 {
	if left >= 0 {
		return left
	}
	ranks := make([]int32, len(b.jobs))
	for rank, job := range b.byMoney {
		if ranks[job] = int32(rank); b.jobs[job].Held > 0 {
			ranks[job] -= int32(len(ranks))
		}
	}
	slices.SortFunc(b.slots, func(x, y slot) int { return cmp.Or(int(ranks[y.job]-ranks[x.job]), int(y.month-x.month)) })
	for i := 0; i < len(b.slots) && left < 0; i++ {
		s := &b.slots[i]
		if each := money(s.job, s.month); each > 0 {
			count := min(s.count, math.Ceil(-left/each))
			b.account(s.job, s.month, -count)
			s.count, left = s.count-count, left+count*each
		}
	}
	return left
}

// topUp books whatever else the cash and the crews have room for, each in the month with
// least work. Money is nil where there is no budget.
func (b *board) topUp(order []int32, cash float64, money func(job int32, month int8) float64) {
	for _, i := range order {
		j := &b.jobs[i]
		var tried [months]bool
		for b.placed[i] < j.Count && (money == nil || b.money[i]*min(1, j.Count-b.placed[i]) <= cash) {
			month, most := int8(-1), j.Count-b.placed[i]
			for m := j.earliest; m < months; m++ {
				if !tried[m] && b.fit(j, m, most) > 0 && (month < 0 || b.total[m]/b.open[m] < b.total[month]/b.open[month]) {
					month = m
				}
			}
			if month < 0 {
				break
			}
			count := b.fit(j, month, most)
			if money != nil {
				each := money(i, month)
				if each > 0 {
					count = whole(count, cash/each)
				}
				cash -= count * each
			}
			b.put(i, month, count)
			tried[month] = true
		}
	}
}

func (b *board) bookings() []plan.Booking {
	slices.SortFunc(b.slots, func(x, y slot) int { return cmp.Or(int(x.job-y.job), int(x.month-y.month)) })
	bookings := make([]plan.Booking, 0, len(b.slots))
	for _, s := range b.slots {
		switch last := len(bookings) - 1; {
		case s.count == 0:
		case last >= 0 && bookings[last].Job == s.job && bookings[last].Month == int32(s.month):
			bookings[last].Count += s.count
		default:
			bookings = append(bookings, b.booking(s.job, s.month, s.count))
		}
	}
	return bookings
}
