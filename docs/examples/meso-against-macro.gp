# Figures 1 to 10 of Bresch, Burtea and Lagoutiere (2022), from meso-against-macro.csv. The meso
# scheme's cells are grey, under the macro scheme's curves.
set terminal pngcairo size 1500,640 font ",10"
set output "meso-against-macro.png"
set datafile separator ","
set datafile columnheaders
data = "meso-against-macro.csv"
set linetype 1 linecolor "#c4c4c4" linewidth 1
set linetype 2 linecolor "#000000" linewidth 1.5
set linetype 3 linecolor "#d55e00" linewidth 1.5
set linetype 4 linecolor "#0072b2" linewidth 1.5
set linetype 5 linecolor "#c4c4c4" linewidth 6
set style data lines
set key samplen 1 reverse Left
set xlabel "x"

of(name) = column("viscosity_minus") == mu ? column(name) : NaN
set multiplot layout 2,5
do for [row in "0.1 0.02"] {
  mu = row + 0
  do for [panel = 1:3] {
    name = panel < 3 ? "density" : "pressure"
    set title sprintf("%s%s, μ_+ = 0.1, μ_− = %s", name, panel == 2 ? " (zoom)" : "", row)
    set xrange [(panel == 2 ? 0.2 : 0):(panel == 2 ? 0.3 : 1)]
    spacing = panel == 2 ? 0.05 : 0.25
    set xtics spacing
    if (panel == 2) { set key top left } else { unset key }
    plot data using "meso_x":(of("meso_".name)) linetype 1 title "meso", \
         data using "x":(of(name)) linetype 2 title "macro", \
         data using "x":(of(name."_plus")) linetype 3 title "plus", \
         data using "x":(of(name."_minus")) linetype 4 title "minus"
  }
  do for [name in "velocity volume_fraction"] {
    set title name eq "velocity" ? name : "volume fraction"
    plot data using "meso_x":(of("meso_".name)) linetype 5 notitle, \
         data using "x":(of(name)) linetype 2 notitle
  }
}
unset multiplot
