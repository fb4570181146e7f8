cnf(l, axiom, a(a(l,X),Y) = a(X,a(Y,Y))).
cnf(goal, negated_conjecture, a(Y,Y) != Y).
