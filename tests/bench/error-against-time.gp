# Draws error-against-time.png from the files that tables.py writes.
set terminal pngcairo size 1100,520 font ",11"
set output "error-against-time.png"
set multiplot layout 1,2
set logscale xy
set format xy "10^{%T}"
set xlabel "Time taken (s)"
set ylabel "Mean error in the velocity"
set grid
set key below vertical maxrows 4 Left reverse width -4 samplen 3
set bmargin 8.5
set style data linespoints
colours = "#009e73 #0072b2 #0072b2 #0072b2 #d55e00 #d55e00 #d55e00"
points = "12 4 6 7 6 7 4"
dashes = "1 3 2 1 2 1 3"
set title "One fluid: smooth waves at ε = 0.02, to t = 1"
plot for [i = 1:7] "one-fluid.dat" index i - 1 using 1:2 lw 2 lc rgb word(colours, i) \
  pt int(word(points, i)) dt int(word(dashes, i)) title columnheader(1)
set title "Two viscous fluids: smooth waves, to t = 0.2"
plot for [i = 1:4] "two-fluid.dat" index i - 1 using 1:2 lw 2 lc rgb word(colours, i < 3 ? 2 : 5) \
  pt 6 + (i + 1) % 2 dt 1 + i % 2 title columnheader(1)
unset multiplot
