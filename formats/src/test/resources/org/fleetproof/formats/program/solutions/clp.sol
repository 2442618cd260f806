Optimal - objective value           19.54
      0 x                                    2.04           -2.220446e-16
      1 a_column_with_a_long_name            1.96          -5.5511151e-17
      2 z[1]                                  0.5                       0
      3 w                                     0.5                       1
      4 v                                       0                      -1
