# Draws standing-wave.png from the file that standing-wave.c writes.
set terminal pngcairo size 860,440 font ",11"
set output "standing-wave.png"
set datafile separator ","
set title "A standing wave in a closed tube of air steepens into a shock, and decays"
set xlabel "Time within one period"
set ylabel "Pressure on the wall, above ambient (Pa)"
set key outside right title "Periods gone"
set grid
plot for [periods in "0 1000 2000 4000 8000 16000"] "standing-wave.csv" \
    using "phase":(column("periods") == periods + 0 ? column("pressure") : NaN) \
    with lines lw 2 title periods
