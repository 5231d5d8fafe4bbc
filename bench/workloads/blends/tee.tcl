plane across -30 0 0 1 0 0
pcylinder run across 10 60
pcylinder branch 6.5 25
bfuse s run branch
foreach edge [explode s e] {
  mkcurve curve $edge
  if {[regexp BSpline [dump curve]]} {lappend edges 1.5 $edge}
}
blend result s {*}$edges
