% No barber shaves exactly those who do not shave themselves.
% Status : Theorem
fof(no_such_barber, conjecture, ~ ? [B] : ! [X] : (shaves(B,X) <=> ~ shaves(X,X))).
