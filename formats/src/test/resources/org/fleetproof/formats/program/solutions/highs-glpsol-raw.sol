c Problem:    profit
c Rows:       5
c Columns:    5
c Non-zeros:  13
c Status:     OPTIMAL
c Objective:  profit = 19.54 (MAXimum)
c
s bas 5 5 f f 19.54
i 1 u 4 1.8
i 2 b 19.54 0
i 3 u 7.1 0.4
i 4 l 1 -1
i 5 b 2.54 0
j 1 b 2.04 0
j 2 b 1.96 0
j 3 b 0.5 0
j 4 u 0.5 1
j 5 l 0 -1
e o f
