cnf(b, axiom, a(a(a(b,X),Y),Z) = a(X,a(Y,Z))).
cnf(w, axiom, a(a(w,X),Y) = a(a(X,Y),Y)).
cnf(goal, negated_conjecture, a(Y,f(Y)) != a(f(Y),a(Y,f(Y)))).
