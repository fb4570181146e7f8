cnf(l, axiom, a(a(l,X),Y) = a(X,a(Y,Y))).
cnf(q, axiom, a(a(a(q,X),Y),Z) = a(Y,a(X,Z))).
cnf(goal, negated_conjecture, a(Y,f(Y)) != a(f(Y),a(Y,f(Y)))).
