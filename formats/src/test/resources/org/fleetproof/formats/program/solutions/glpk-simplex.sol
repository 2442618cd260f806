c Problem:    profit
c Rows:       4
c Columns:    5
c Non-zeros:  9
c Status:     OPTIMAL
c Objective:  profit = -0.46 (MAXimum)
c
s bas 4 5 f f -0.46
i 1 u 4 1.8
i 2 u 7.1 0.4
i 3 l 1 -1
i 4 b 2.54 0
j 1 b 2.04 0
j 2 b 1.96 0
j 3 b 0.5 0
j 4 u 0.5 1
j 5 l 0 -1
e o f
