# Draws two-scale-figures.png from the file that two-scale-figures.c writes.
set terminal pngcairo size 1100,760 font ",11"
set output "two-scale-figures.png"
set datafile separator ","
set multiplot layout 2,2
set xrange [0:2*pi]
set xlabel "x"
set key below horizontal samplen 2 width -2
set bmargin 5.5
set grid
data = "two-scale-figures.csv"
pick(scheme, eps, time, name) = \
    strcol("scheme") eq scheme && abs(column("eps") / eps - 1) < 1e-6 && column("time") == time \
    ? column(name) : NaN
label(name) = name eq "u" ? "Velocity" : "(Density - 1) / ε"

do for [name in "u rho"] {
  set title label(name) . " at ε = 0.05"
  plot data using "x":(pick("two-scale", 0.05, 0, name)) with lines lc "gray" title "t = 0", \
       data using "x":(pick("roe", 0.05, 2.5, name)) with lines lw 2 lc "black" \
           title "direct, t = 2.5", \
       data using "x":(pick("two-scale", 0.05, 2.5, name)) with lines lw 2 dt 2 lc "#d55e00" \
           title "two-scale"
}
do for [name in "u rho"] {
  set title label(name) . " at t = 2, two-scale"
  plot for [power = 4:6] data using "x":(pick("two-scale", 10.**-power, 2, name)) \
      with lines lw 2 title sprintf("ε = 10^{-%d}", power)
}
unset multiplot
