Problem:    profit
Rows:       4
Columns:    5
Non-zeros:  9
Status:     OPTIMAL
Objective:  profit = -0.46 (MAXimum)

   No.   Row name   St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 cap          NU             4                           4           1.8 
     2 a_row_with_a_long_name
                    NU           7.1                         7.1           0.4 
     3 low          NL             1             1                          -1 
     4 slack        B           2.54                         100 

   No. Column name  St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 x            B           2.04             0               
     2 a_column_with_a_long_name
                    B           1.96             0               
     3 z[1]         B            0.5             0               
     4 w            NU           0.5             0           0.5             1 
     5 v            NL             0             0                          -1 

Karush-Kuhn-Tucker optimality conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.DE: max.abs.err = 0.00e+00 on column 0
        max.rel.err = 0.00e+00 on column 0
        High quality

KKT.DB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

End of output
