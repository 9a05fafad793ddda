package main

// mirror finds the lanes whose solutions come in pairs. Take a solution, and give
// every cell that has two candidates its other one. If those cells have each digit
// an even number of times in a unit, the unit still holds each digit an odd number
// of times, which is once. If that is so in all units, this is another solution.
func mirror(m machine) {
	zero, two := m.Const(0), m.Const(2)
	parity := func(three [3]value) value { return m.Bits("a ^ b ^ c", three[:]...) }
	note := func(odd value) { m.Store(unpaired.at(0, 0), m.Bits("a | b", odd, m.Peek(unpaired.at(0, 0)))) }
	m.Store(unpaired.at(0, 0), zero)
	m.Store(total.at(0, 0), zero)
	for column := range 9 {
		m.Store(columnParity.at(column, 0), zero)
	}
	m.Thrice(func() {
		rows, sum := [3]value{zero, zero, zero}, m.Load(total.at(0, 0))
		for box := range 3 {
			var columns [3]value
			for k := range 3 {
				var twos [3]value
				for row := range 3 {
					candidates := m.Load(band.cell(row, box, k))
					count := m.Count(candidates)
					sum = m.Add(sum, count)
					twos[row] = m.Keep(m.Empty(m.Bits("a ^ b", count, two)), candidates)
					rows[row] = m.Bits("a ^ b", twos[row], rows[row])
				}
				columns[k] = parity(twos)
				soFar := columnParity.at(3*box+k, 0)
				m.Store(soFar, m.Bits("a ^ b", columns[k], m.Peek(soFar)))
			}
			note(parity(columns))
		}
		note(m.Bits("a | b | c", rows[:]...))
		m.Store(total.at(0, 0), sum)
	})
	for column := range 9 {
		note(m.Load(columnParity.at(column, 0)))
	}
}
