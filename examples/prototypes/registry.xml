<?xml version="1.0" encoding="UTF-8"?>
<!-- As in the registries of graphics APIs, each declaration is C text with its names marked up. -->
<registry xmlns="urn:example:plotter" xmlns:xi="http://www.w3.org/2001/XInclude" prefix="plot">
  <xi:include href="types.xml"/>
  <commands>
    <command summary="Opens the plotter of that name.">
      <proto><type>Plotter</type> *<name>plotOpen</name></proto>
      <param>const <type>char</type> *<name>device</name></param>
    </command>
    <command summary="Draws through the points, in one colour.">
      <proto><type>int</type> <name>plotLine</name></proto>
      <param><type>Plotter</type> *<name>plotter</name></param>
      <param>const <type>float</type> <name>colour</name>[<enum>PLOT_CHANNELS</enum>]</param>
      <param>const <type>PlotPoint</type> *const *<name>points</name></param>
      <param>unsigned <type>long</type> <name>count</name></param>
    </command>
    <command>
      <proto>const <type>char</type> *<name>plotLastError</name></proto>
    </command>
  </commands>
</registry>
