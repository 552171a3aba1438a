package muller.report;

import static muller.base.Text.decimal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** A small chart as inline SVG. It needs no fonts and no display, which test rigs often lack. */
public final class Plot {
  static final String GOOD = "#1a7f37";
  static final String BAD = "#cf222e";
  public static final String PLAIN = "#0969da";
  public static final String QUIET = "#57606a";

  private static final String GRID = "#e6e9ed";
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
  final List<Consumer<Xml>> marks = new ArrayList<>();

  public Plot(String title, int height, Axis xAxis, Axis yAxis) {
    this.title = title;
    this.height = height;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  public void dot(double x, double y, String colour) {
    marks.add(
        svg ->
            svg.empty("circle")
                .with("cx", x(x))
                .with("cy", y(y))
                .with("r", 5)
                .with("fill", colour));
  }

  void line(double x1, double y1, double x2, double y2, String colour) {
    marks.add(svg -> rule(svg, x1, y1, x2, y2).with("stroke", colour).with("stroke-width", 2));
  }

  void box(double fromX, double toX, double y1, double y2, String colour) {
    marks.add(
        svg ->
            svg.empty("rect")
                .with("x", x(fromX))
                .with("y", Math.min(y(y1), y(y2)))
                .with("width", Math.max(1, x(toX) - x(fromX) - 1))
                .with("height", Math.abs(y(y1) - y(y2)))
                .with("fill", colour));
  }

  /** Text that starts or ends beside a point. */
  void note(double x, double y, String anchor, String text, String colour) {
    marks.add(
        svg ->
            text(svg, x(x) + (anchor.equals("end") ? -6 : 6), y(y) + 4, anchor)
                .with("fill", colour)
                .close(text));
  }

  /** A vertical line, named at its top. */
  void marker(double x, String text) {
    line(x, yAxis.from, x, yAxis.to, QUIET);
    marks.add(svg -> text(svg, x(x), TOP - 8, xAxis.share(x) > 0.8 ? "end" : "middle").close(text));
  }

  private Xml rule(Xml svg, double x1, double y1, double x2, double y2) {
    return svg.empty("line")
        .with("x1", x(x1))
        .with("y1", y(y1))
        .with("x2", x(x2))
        .with("y2", y(y2));
  }

  static Xml text(Xml svg, long x, long y, String anchor) {
    return svg.open("text").with("x", x).with("y", y).with("text-anchor", anchor);
  }

  long x(double value) {
    return Math.round(LEFT + xAxis.share(value) * (WIDTH - LEFT - RIGHT));
  }

  long y(double value) {
    return Math.round(height - BOTTOM - yAxis.share(value) * (height - TOP - BOTTOM));
  }

  /** Fills and closes an svg element that was just opened. */
  void draw(Xml svg) {
    svg.with("viewBox", "0 0 " + WIDTH + " " + height).with("role", "img").with("fill", QUIET);
    svg.with("font-family", "sans-serif").with("font-size", 13).leaf("title", title);
    svg.empty("rect").with("width", WIDTH).with("height", height).with("fill", "white");
    for (Tick tick : xAxis.ticks) {
      rule(svg, tick.value, yAxis.from, tick.value, yAxis.to).with("stroke", GRID);
      text(svg, x(tick.value), height - BOTTOM + 18, "middle").close(tick.label);
    }
    for (Tick tick : yAxis.ticks) {
      rule(svg, xAxis.from, tick.value, xAxis.to, tick.value).with("stroke", GRID);
      text(svg, LEFT - 8, y(tick.value) + 4, "end").close(tick.label);
    }
    text(svg, (LEFT + WIDTH - RIGHT) / 2, height - 8, "middle").close(xAxis.title);
    text(svg, (BOTTOM - TOP - height) / 2, 14, "middle")
        .with("transform", "rotate(-90)")
        .close(yAxis.title);
    marks.forEach(mark -> mark.accept(svg));
    svg.close();
  }
}
