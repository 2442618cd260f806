<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header problemName="profit.mps" objectiveValue="19.539999999999999" solutionStatusValue="1"
   solutionStatusString="optimal" solutionMethodString="dual" writeLevel="1"/>
 <linearConstraints>
  <constraint name="c1" index="0" status="LL" slack="0" dual="1.8"/>
  <constraint name="c2" index="1" status="LL" slack="0" dual="0.4"/>
  <constraint name="c3" index="2" status="LL" slack="0" dual="-1"/>
  <constraint name="c4" index="3" status="BS" slack="97.46" dual="-0"/>
 </linearConstraints>
 <variables>
  <variable name="x" index="0" status="BS" value="2.04" reducedCost="-0"/>
  <variable name="a_column_with_a_long_name" index="1" status="BS" value="1.96" reducedCost="-0"/>
  <variable name="z(1)" index="2" status="BS" value="0.5" reducedCost="-0"/>
  <variable name="w" index="3" status="UL" value="0.5" reducedCost="1"/>
  <variable name="v" index="4" status="LL" value="0" reducedCost="-1"/>
 </variables>
</CPLEXSolution>
