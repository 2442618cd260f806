* Made up, and solved by hand: 19.54 at (2.04, 1.96, 0.5, 0.5, 0).
* The files beside it are the output of the solvers that they are named after, except those of
* Gurobi and CPLEX, which are written after those solvers' manuals.
NAME profit FREE
OBJSENSE
 MAX
ROWS
 L cap
 N profit
 L a_row_with_a_long_name
 N spare
 G low
 L slack
COLUMNS
 x profit 3 cap 1
 x a_row_with_a_long_name 3 slack 1
 a_column_with_a_long_name profit 2 cap 1
 a_column_with_a_long_name a_row_with_a_long_name 0.5
 z[1] profit -1 low 1
 z[1] slack 1 spare 2
 w low 1
 v slack 1 profit -1
RHS
 rhs cap 4 a_row_with_a_long_name 7.1
 rhs low 1 slack 100
 rhs profit -10
BOUNDS
 UP bound w 0.5
ENDATA
