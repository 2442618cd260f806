Optimal - objective value           19.54
      0 cap                                     4                     1.8
      1 a_row_with_a_long_name                7.1                     0.4
      2 low                                     1                      -1
      3 slack                                2.54                      -0
      0 x                                    2.04           -2.220446e-16
      1 a_column_with_a_long_name            1.96          -5.5511151e-17
      2 z[1]                                  0.5                       0
      3 w                                     0.5                       1
      4 v                                       0                      -1
