solution status: optimal solution found
objective value:                                19.54
x                                                2.04 	(obj:3)
a_column_with_a_long_name                        1.96 	(obj:2)
z[1]                                              0.5 	(obj:-1)
w                                                 0.5 	(obj:0)
