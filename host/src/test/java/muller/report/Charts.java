package muller.report;

/** What the manual's charts need beyond a report's. */
public final class Charts {
  private Charts() {}

  /** Text to the right of a point, so many pixels below it. */
  public static void label(Plot plot, double x, double y, int below, String text, String colour) {
    plot.marks.add(
        svg ->
            Plot.text(svg, plot.x(x) + 10, plot.y(y) + 4 + below, "start")
                .with("fill", colour)
                .close(text));
  }

  public static String file(Plot plot) {
    Xml svg = new Xml();
    plot.draw(svg.open("svg").with("xmlns", "http://www.w3.org/2000/svg").with("width", 720));
    return svg.toString();
  }
}
