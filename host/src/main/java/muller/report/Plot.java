package muller.report;

import static muller.base.Text.decimal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** A small chart as inline SVG. It needs no fonts and no display, which test rigs often lack. */
public final class Plot {
  public static final String GOOD = "#1a7f37";
  public static final String BAD = "#cf222e";
  public static final String PLAIN = "#0969da";
  public static final String QUIET = "#57606a";

  private static final int WIDTH = 720;
  private static final int LEFT = 72;
  private static final int RIGHT = 24;
  private static final int TOP = 28;
  private static final int BOTTOM = 48;

  /** A labelled place on an axis. */
  public record Tick(double value, String label) {}

  /** An axis from its first value to its last. */
  public record Axis(String title, double from, double to, List<Tick> ticks) {
    /** Widened to round numbers. */
    public static Axis covering(String title, double least, double most) {
      double rough = Math.max(most - least, 1e-6) / 6;
      double magnitude = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          magnitude
              * DoubleStream.of(1, 2, 5, 10)
                  .filter(m -> m * magnitude >= rough)
                  .findFirst()
                  .orElse(10);
      List<Tick> ticks = new ArrayList<>();
      for (double i = Math.floor(least / step); ticks.size() < 2 || (i - 1) * step < most; i++) {
        ticks.add(new Tick(i * step, decimal(i * step, 8)));
      }
      return new Axis(title, ticks.get(0).value, ticks.get(ticks.size() - 1).value, ticks);
    }

    double share(double value) {
      return (value - from) / (to - from);
    }
  }

  private final String title;
  private final int height;
  private final Axis xAxis;
  private final Axis yAxis;
  private final List<Consumer<Xml>> marks = new ArrayList<>();

  public Plot(String title, int height, Axis xAxis, Axis yAxis) {
    this.title = title;
    this.height = height;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  public void dot(double x, double y, String colour) {
    marks.add(
        svg ->
            svg.empty("circle", "cx", x(x), "cy", y(y), "r", 5, "fill", colour, "stroke", "white"));
  }

  /** Text to the right of a point. */
  public void label(double x, double y, String text, String colour) {
    marks.add(svg -> svg.leaf("text", text, "x", x(x) + 9, "y", y(y) + 4, "fill", colour));
  }

  public void line(double x1, double y1, double x2, double y2, String colour) {
    marks.add(
        svg ->
            svg.empty(
                "line",
                "x1",
                x(x1),
                "y1",
                y(y1),
                "x2",
                x(x2),
                "y2",
                y(y2),
                "stroke",
                colour,
                "stroke-width",
                2));
  }

  void bar(double fromX, double toX, double top) {
    marks.add(
        svg ->
            svg.empty(
                "rect",
                "x",
                x(fromX),
                "y",
                y(top),
                "width",
                Math.max(1, x(toX) - x(fromX) - 1),
                "height",
                y(yAxis.from) - y(top),
                "fill",
                PLAIN));
  }

  /** A vertical line, named at its top. */
  void marker(double x, String text) {
    line(x, yAxis.from, x, yAxis.to, QUIET);
    marks.add(
        svg ->
            svg.leaf(
                "text",
                text,
                "x",
                x(x),
                "y",
                TOP - 8,
                "text-anchor",
                xAxis.share(x) > 0.8 ? "end" : "middle"));
  }

  private long x(double value) {
    return Math.round(LEFT + xAxis.share(value) * (WIDTH - LEFT - RIGHT));
  }

  private long y(double value) {
    return Math.round(height - BOTTOM - yAxis.share(value) * (height - TOP - BOTTOM));
  }

  /** A file of its own needs the namespace; a page must not name one. */
  public void draw(Xml svg, Object... moreAttributes) {
    List<Object> attributes =
        new ArrayList<>(
            List.of(
                "viewBox",
                "0 0 " + WIDTH + " " + height,
                "role",
                "img",
                "font-family",
                "sans-serif",
                "font-size",
                13,
                "fill",
                QUIET));
    attributes.addAll(List.of(moreAttributes));
    svg.open("svg", attributes.toArray()).leaf("title", title);
    svg.empty("rect", "width", WIDTH, "height", height, "fill", "white");
    for (Tick tick : xAxis.ticks) {
      svg.empty(
          "line",
          "x1",
          x(tick.value),
          "x2",
          x(tick.value),
          "y1",
          TOP,
          "y2",
          height - BOTTOM,
          "stroke",
          "#e6e9ed");
      svg.leaf(
          "text",
          tick.label,
          "x",
          x(tick.value),
          "y",
          height - BOTTOM + 18,
          "text-anchor",
          "middle");
    }
    for (Tick tick : yAxis.ticks) {
      svg.empty(
          "line",
          "x1",
          LEFT,
          "x2",
          WIDTH - RIGHT,
          "y1",
          y(tick.value),
          "y2",
          y(tick.value),
          "stroke",
          "#e6e9ed");
      svg.leaf("text", tick.label, "x", LEFT - 8, "y", y(tick.value) + 4, "text-anchor", "end");
    }
    svg.leaf(
        "text",
        xAxis.title,
        "x",
        (LEFT + WIDTH - RIGHT) / 2,
        "y",
        height - 8,
        "text-anchor",
        "middle");
    svg.leaf(
        "text",
        yAxis.title,
        "transform",
        "translate(14 " + (TOP + height - BOTTOM) / 2 + ") rotate(-90)",
        "text-anchor",
        "middle");
    marks.forEach(mark -> mark.accept(svg));
    svg.close();
  }
}
