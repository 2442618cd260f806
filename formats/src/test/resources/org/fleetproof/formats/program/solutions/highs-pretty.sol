Columns
    Index Status        Lower        Upper       Primal         Dual  Name
        0     BS            0          inf         2.04           -0  x
        1     BS            0          inf         1.96           -0  a_column_with_a_long_name
        2     BS            0          inf          0.5           -0  z[1]
        3     UB            0          0.5          0.5            1  w
        4     LB            0          inf            0           -1  v
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0     UB         -inf            4            4          1.8  cap
        1     UB         -inf          7.1          7.1          0.4  a_row_with_a_long_name
        2     LB            1          inf            1           -1  low
        3     BS         -inf          100         2.54            0  slack

Model status: Optimal

Objective value: 19.54
