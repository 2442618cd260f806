Model status
Optimal

# Primal solution values
Feasible
Objective 19.54
# Columns -4
x 2.04 0
a_column_with_a_long_name 1.96 1
z[1] 0.5 2
w 0.5 3
