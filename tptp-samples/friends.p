% Everyone likes someone else. Must some liking be mutual?
% Status : CounterSatisfiable
fof(someone_else, axiom, ! [X] : ? [Y] : ( X != Y & likes(X,Y) )).
fof(mutual, conjecture, ? [X,Y] : ( likes(X,Y) & likes(Y,X) )).
