box s 100 70 6
box walls 15 13 0 70 44 30
box room 20 18 5 60 34 30
bfuse s s walls
bcut s s room
bclearobjects; bcleartools; baddobjects s
foreach x {30 65} {
  foreach y {3 56} {box rib$x$y $x $y 0 5 11 20; baddtools rib$x$y}
}
foreach x {30 70} {pcylinder post$x 4 18; ttranslate post$x $x 35 0; baddtools post$x}
plane across 6 35 18 1 0 0
pcylinder port across 7 10
baddtools port
bfillds; bbop s 1
bclearobjects; bcleartools; baddobjects s
foreach x {7 93} {
  foreach y {7 63} {pcylinder hole$x$y 2.5 6; ttranslate hole$x$y $x $y 0; baddtools hole$x$y}
}
bfillds; bbop s 2
unifysamedom s s
foreach edge [explode s e] {lappend edges 1 $edge}
blend result s {*}$edges
