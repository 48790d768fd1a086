<types>
  <type>enum { <name>PLOT_CHANNELS</name> = 3 };</type>
  <type>typedef struct Plotter <name>Plotter</name>;</type>
  <type>typedef struct { <type>float</type> x, y; } <name>PlotPoint</name>;</type>
</types>
