; A server grants a lock by message. Is "at most one node holds it" kept when a grant arrives?
; Not by itself: nothing says that no grant is on its way while the lock is held.
(set-logic UF)
(set-info :status sat)
(declare-sort Node 0)
(declare-fun holds (Node) Bool)
(declare-fun granted (Node) Bool)
(declare-fun holds-next (Node) Bool)
(declare-const receiver Node)

(define-fun safe () Bool
  (forall ((m Node) (n Node)) (=> (and (holds m) (holds n)) (= m n))))
(define-fun grant-arrives () Bool
  (and (granted receiver)
       (forall ((n Node)) (= (holds-next n) (ite (= n receiver) true (holds n))))))
(define-fun safe-next () Bool
  (forall ((m Node) (n Node)) (=> (and (holds-next m) (holds-next n)) (= m n))))

(assert (and safe grant-arrives (not safe-next)))
(check-sat)
(get-model)

; With that said, the step keeps it.
(assert (forall ((m Node) (n Node)) (not (and (holds m) (granted n)))))
(check-sat)
