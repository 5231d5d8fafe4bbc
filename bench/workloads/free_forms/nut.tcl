# The thread of `std/threads`: a ridge is swept along a helix with one edge for each turn, and joined to its core.
set full_turn [expr {2 * acos(-1)}]
set pitch 1.25
set core [expr {4 - 5.0 / 8 * $pitch * sqrt(3) / 2}]
set inner [expr {$core - $pitch / 8}]
set half [expr {3.0 / 8 * $pitch + $pitch / 8 * tan($full_turn / 12)}]
set low [expr {-1.1 - $pitch}]

cylinder around 0 0 $low 0 0 1 1 0 0 $core
line climb 0 0 $full_turn $pitch
set turn [expr {hypot($full_turn, $pitch)}]
for {set i 0} {$i < 10} {incr i} {
  mkedge turn$i climb around [expr {$i * $turn}] [expr {($i + 1) * $turn}]
  lappend turns turn$i
}
wire spine {*}$turns
mkedgecurve spine 1e-6
set first [list $inner 0 [expr {$low - $half}]]
polyline ridge {*}$first 4 0 [expr {$low - $pitch / 16}] 4 0 [expr {$low + $pitch / 16}] \
  $inner 0 [expr {$low + $half}] {*}$first
mksweep spine
setsweep -FR
addsweep ridge
buildsweep coil -S
box clip -8 -8 -1.1 16 16 9
bcommon coil coil clip
pcylinder rod $core 9
ttranslate rod 0 0 -1.1
bfuse rod rod coil

for {set i 0} {$i <= 6} {incr i} {
  set angle [expr {$i % 6 * $full_turn / 6}]
  lappend corners [expr {13 / sqrt(3) * cos($angle)}] [expr {13 / sqrt(3) * sin($angle)}] 0
}
polyline hexagon {*}$corners
mkplane base hexagon
prism body base 0 0 6.5
bcut result body rod
