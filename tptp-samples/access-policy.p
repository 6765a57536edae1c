% A flaw in a specification: delegation lets a guest read a secret document.
% Status : CounterSatisfiable
tff(user_type, type, user: $tType).
tff(document_type, type, document: $tType).
tff(guest_type, type, guest: user > $o).
tff(secret_type, type, secret: document > $o).
tff(owner_type, type, owner: document > user).
tff(deputy_type, type, deputy: user > user).
tff(reads_type, type, reads: (user * document) > $o).
tff(owners_are_staff, axiom, ! [D: document] : (secret(D) => ~ guest(owner(D)))).
tff(deputy_is_another, axiom, ! [U: user] : deputy(U) != U).
tff(who_reads, axiom, ! [U: user, D: document] :
    (reads(U,D) <=> (~ secret(D) | U = owner(D) | U = deputy(owner(D))))).
tff(secrets_are_safe, conjecture, ! [U: user, D: document] : ((guest(U) & secret(D)) => ~ reads(U,D))).
