ellipse low 0 0 0 0 0 1 1 0 0 20 14
circle middle 3 0 20 0 0 1 1 0 0 9
ellipse high 0 0 40 0 0 1 0 1 0 12 8
foreach section {low middle high} {
  mkedge rim $section
  wire $section rim
}
thrusections body 1 0 low middle high
for {set i 1} {$i <= 6} {incr i} {
  plane frame -30 0 [expr {5.5 * $i}] 1 0 0
  pcylinder drill$i frame 1.5 60
  trotate drill$i 0 0 0 0 0 1 [expr {25 * $i}]
  baddtools drill$i
}
baddobjects body
bfillds
bbop result 2
