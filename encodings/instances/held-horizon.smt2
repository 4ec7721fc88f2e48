; Rules: a, !b; b, !a; x, a & b | x
; With b held on, does a start break this horizon: transient at most 2, period dividing 2? Expected: unsatisfiable.
; a at the start: n2
; b at the start: n3
; x at the start: n4
(set-logic QF_UF)
(declare-const n2 Bool)
(declare-const n3 Bool)
(declare-const n4 Bool)
(assert false)
(check-sat)
