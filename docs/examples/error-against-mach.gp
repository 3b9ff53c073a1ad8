# Draws error-against-mach.png from the file that error-against-mach.c writes.
set terminal pngcairo size 900,520 font ",11"
set output "error-against-mach.png"
set datafile separator ","
set title "Error against Mach number: smooth waves on 256 cells, before shocks form"
set xlabel "Mach number"
set ylabel "Mean error in the velocity, over its amplitude"
set logscale xy
set format y "10^{%T}"
set key outside right
set grid
set style data linespoints
plot "error-against-mach.csv" \
       using "mach":"kinetic" lw 2 pt 12 lc "#009e73" title "kinetic", \
    "" using "mach":"roe_1" lw 2 pt 4 dt 3 lc "#0072b2" title "roe, order 1", \
    "" using "mach":"roe_2" lw 2 pt 6 dt 2 lc "#0072b2" title "roe, order 2", \
    "" using "mach":"roe_5" lw 2 pt 7 lc "#0072b2" title "roe, order 5", \
    "" using "mach":"two_scale_steps" lw 2 pt 4 dt 3 lc "#d55e00" title "two-scale, upwind steps", \
    "" using "mach":"two_scale_1" lw 2 pt 6 dt 2 lc "#d55e00" title "two-scale, order 1", \
    "" using "mach":"two_scale_2" lw 2 pt 7 lc "#d55e00" title "two-scale, order 2"
