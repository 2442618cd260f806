# Solution for model profit
# Objective value = 1.9539999999999999e+01
x 2.04
a_column_with_a_long_name 1.96
z[1] 0.5
w 0.5
v 0
