# Norland, an invented economy. It is quarterly, and rates are in per cent a year.

# Spending looks ahead. People buy before a rise in VAT that they expect, and less once it has come.
GAP = 0.5*GAP(+1) + 0.3*GAP(-1) - 0.12*(RATE - INFLATION(+1) - 1) + 0.25*(VAT(+1) - VAT) - 0.3*(VAT - VAT(-1)) + DEMAND
INFLATION = 0.3 + 0.55*INFLATION(+1) + 0.3*INFLATION(-1) + 0.06*GAP + COST
<ADD> DEMAND = 0.7*DEMAND(-1)
<ADD> COST = 0.5*COST(-1)

# The central bank follows a rule, but cannot go below the floor.
RULE = 0.6*RATE(-1) + 0.4*(3 + 1.5*(INFLATION - 2) + 0.75*GAP)
<FIXABLE> RATE = MAX(RULE, FLOOR)

GDP = POTENTIAL*(1 + GAP/100)
PRICES = PRICES(-1)*(1 + INFLATION/400)*(100 + VAT)/(100 + VAT(-1))
UNEMPLOYMENT = 0.6*UNEMPLOYMENT(-1) + 0.4*(5 - 0.5*GAP)
BALANCE = -2 + 0.45*(VAT - 20) + 0.5*GAP
