package muller.firmware;

import static muller.base.Text.decimal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import muller.base.Failure;
import muller.base.Resources;
import muller.base.Setting;
import muller.board.Board;
import muller.board.Clock;
import muller.code.Layout;
import muller.code.Word;
import muller.core.Design;
import muller.core.Target;
import muller.link.Identity;
import muller.link.Link;
import muller.link.SelfTestRun;
import muller.words.WordFormat;

/**
 * A core with all that tests it over a UART: its Verilog, and the parameters of its top module.
 *
 * @param memory of the memtest image, and of no other
 */
public record Firmware(
    Subject subject, Image image, Clock clock, int baud, Optional<InitialContents> memory) {
  static final List<String> MODULES =
      List.of(
          "baud_timer",
          "clock_counter",
          "clocks",
          "command_server",
          "commands",
          "core_runner",
          "crc32",
          "delay_probe",
          "error_patterns",
          "frame_buffer",
          "frame_rx",
          "frame_tx",
          "link",
          "power_on_reset",
          "self_test",
          "status_leds",
          "top",
          "uart_rx",
          "uart_tx");

  /** Only the memtest image has these too. */
  static final List<String> MEMORY_MODULES = List.of("memory_commands", "memory_runner");

  private static final int IDENTITY_BITS = 256;
  private static final int MIN_CLOCKS_PER_BIT = 4;

  /** With a fraction of a clock, sampling wanders by one more. */
  private static final int MIN_FRACTIONAL_CLOCKS_PER_BIT = 6;

  /** The result's field for the counted latency has six bits. */
  private static final int MAX_STAGES = 63;

  /** A request and its answer must each fit in a frame. */
  private static final int MAX_STORED_BITS = 1024;

  public Firmware {
    Design design = subject.design();
    if (!bauds(clock).contains(baud)) {
      throw Failure.badInput(
          "%s is not supported with a clock of %s MHz. Choose one of %s."
              .formatted(
                  Setting.BAUD.as(baud), decimal(clock.oscillatorHz() / 1e6, 6), bauds(clock)));
    }
    if (image.hasSelfTest() && !SelfTestRun.covers(design.layout())) {
      throw Failure.badInput(
          "the self-test covers eg64 and the codes of distance 4 and 8, and %s has distance %d. Use muller verify."
              .formatted(design.code(), design.code().distance()));
    }
    if (design.layout().n() > MAX_STORED_BITS) {
      throw Failure.badInput(
          "the firmware takes words of up to %d bits, and these have %d. Give fewer %s, or another %s."
              .formatted(MAX_STORED_BITS, design.layout().n(), Setting.DATA_BITS, Setting.CODE));
    }
    if (design.stages() > MAX_STAGES) {
      throw Failure.badInput("the firmware counts up to " + MAX_STAGES + " stages. Give fewer.");
    }
  }

  public Firmware(Subject subject, Image image, Clock clock, int baud) {
    this(subject, image, clock, baud, Optional.empty());
  }

  public Design design() {
    return subject.design();
  }

  /** Those that the board's USB bridge reaches too. */
  public static List<Integer> bauds(Board board) {
    return bauds(board.clock()).stream()
        .filter(rate -> rate <= board.usb().limits().maxBaud())
        .toList();
  }

  public static List<Integer> bauds(Clock clock) {
    int clockHz = clock.firmwareHz();
    return Link.BAUDS.stream()
        .filter(
            rate ->
                clockHz / rate
                    >= (clockHz % rate == 0 ? MIN_CLOCKS_PER_BIT : MIN_FRACTIONAL_CLOCKS_PER_BIT))
        .toList();
  }

  /** The UART takes most of a simulation's clocks, so there it runs as fast as it can. */
  public static int simulatedBaud(Clock clock) {
    return Collections.max(bauds(clock));
  }

  public Firmware withImage(Image other) {
    return new Firmware(subject, other, clock, baud);
  }

  public Map<String, String> sources(Target target) {
    Map<String, String> sources = new TreeMap<>(subject.sources(target));
    sources.putAll(modules(design(), MODULES));
    if (memory.isPresent()) {
      sources.putAll(modules(design(), MEMORY_MODULES));
      define("MEMTEST", sources);
      sources.putAll(subject.memorySources(target));
      sources.put(InitialContents.FILE, memory.get().text());
    }
    return sources;
  }

  /** These modules of the firmware, set up for a design. */
  public static Map<String, String> modules(Design design, List<String> names) {
    Map<String, String> sources =
        Resources.texts(
            "fpga/", names.stream().map(name -> "rtl/" + name + ".v").toArray(String[]::new));
    if (design.stages() > 0) {
      define("PIPELINED", sources);
    }
    return sources;
  }

  /** In the files themselves, so that no tool needs an option. */
  private static void define(String macro, Map<String, String> sources) {
    sources.replaceAll(
        (name, text) ->
            text.contains("`ifdef " + macro)
                ? "`define " + macro + "\n" + text + "`undef " + macro + "\n"
                : text);
  }

  /** All but those that depend on a board's LEDs and PLL. */
  public Map<String, Object> parameters(String buildId) {
    Design design = design();
    Identity identity =
        new Identity(
            design,
            subject.users().isPresent(),
            image.offered(),
            image.bufferBits(design.layout()),
            clock.firmwareHz(),
            buildId);
    Layout layout = design.layout();

    Map<String, Object> parameters = new TreeMap<>();
    parameters.put("ClockHz", clock.firmwareHz());
    parameters.put("Baud", baud);
    parameters.put("DivideBits", clock.divideBits());
    parameters.put("BufferBits", image.bufferBits(layout));
    parameters.put("N", layout.n());
    parameters.put("K", layout.k());
    parameters.put("T", layout.t());
    parameters.put("Lanes", layout.laneCount());
    parameters.put("Stages", design.stages());
    parameters.put("CountBits", SelfTestRun.countBits(layout));
    parameters.put("Offered", image.offered());

    byte[] hello = Arrays.copyOf(identity.toBytes(), IDENTITY_BITS / Byte.SIZE);
    memory.ifPresent(contents -> contents.identity().addTo(hello));
    parameters.put("Identity", WordFormat.VERILOG.text(Word.fromBytes(IDENTITY_BITS, hello, 0)));
    parameters.put("Masks", masksParameter(layout));
    return parameters;
  }

  public static String masksParameter(Layout layout) {
    List<Word> masks = Neighbours.masks(layout);
    int n = layout.n();
    return WordFormat.VERILOG.text(
        Word.where(masks.size() * n, j -> masks.get(j / n).bit(j % n) == 1));
  }
}
