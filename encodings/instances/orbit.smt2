; Rules: a, !b; b, !a; x, a & b | x
; States whose period divides 2. Expected: satisfiable, by 6 states.
; a at the start: n2
; b at the start: n3
; x at the start: n4
(set-logic QF_UF)
(declare-const n2 Bool)
(declare-const n3 Bool)
(declare-const n4 Bool)
(declare-const n5 Bool)
(assert (= n5 (and n2 n3)))
(declare-const n6 Bool)
(assert (= n6 (and (not n5) (not n4))))
(declare-const n7 Bool)
(assert (= n7 (and (not n3) (not n2))))
(declare-const n8 Bool)
(assert (= n8 (and (not n7) n6)))
(declare-const n9 Bool)
(assert (= n9 (and (not n8) (not n4))))
(declare-const n10 Bool)
(assert (= n10 (and n4 n8)))
(declare-const n11 Bool)
(assert (= n11 (and (not n10) (not n9))))
(assert n11)
(check-sat)
