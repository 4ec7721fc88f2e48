; Rules: a, !b; b, !a; x, a & b | x
; Does some run break this horizon: transient at most 2, period dividing 2? Expected: unsatisfiable.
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
(assert (= n9 (and (not n5) n8)))
(declare-const n10 Bool)
(assert (= n10 (and (not n7) n9)))
(declare-const n11 Bool)
(assert (= n11 (and (not n10) n8)))
(declare-const n12 Bool)
(assert (= n12 (and (not n8) n10)))
(declare-const n13 Bool)
(assert (= n13 (and (not n12) (not n11))))
(assert (not n13))
(check-sat)
