Model status
Optimal

# Primal solution values
Feasible
Objective 19.54
# Columns 5
x 2.04
a_column_with_a_long_name 1.96
z[1] 0.5
w 0.5
v 0
# Rows 4
cap 4
a_row_with_a_long_name 7.1
low 1
slack 2.54

# Dual solution values
Feasible
# Columns 5
x 0
a_column_with_a_long_name 0
z[1] 0
w 1
v -1
# Rows 4
cap 1.8
a_row_with_a_long_name 0.4
low -1
slack 0

# Basis
HiGHS_basis_file v2
Valid
# Columns 5
x 1
a_column_with_a_long_name 1
z[1] 1
w 2
v 0
# Rows 4
cap 2
a_row_with_a_long_name 2
low 0
slack 1
