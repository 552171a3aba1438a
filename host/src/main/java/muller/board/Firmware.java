package muller.board;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import muller.base.Failure;
import muller.base.Resources;
import muller.code.Code;
import muller.code.Word;
import muller.core.CoreFiles;
import muller.core.Design;
import muller.core.ModuleName;
import muller.core.Target;
import muller.link.Identity;
import muller.link.Link;
import muller.link.SelfTestRun;

/** A design for a board: its Verilog, and the parameters of its top module. */
public record Firmware(Board board, Design design, Image image, int baud) {
  static final List<String> MODULES =
      List.of(
          "baud_timer",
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

  private static final int MIN_CLOCKS_PER_BIT = 4;

  /** With a fraction of a clock, sampling wanders by one more. */
  private static final int MIN_FRACTIONAL_CLOCKS_PER_BIT = 6;

  /** The result's field for the counted latency has six bits. */
  private static final int MAX_STAGES = 63;

  public Firmware {
    if (!bauds(board).contains(baud)) {
      throw Failure.badInput(
          "--baud %d is not offered on the %s. Choose one of %s."
              .formatted(baud, board.title(), bauds(board)));
    }
    if (image.hasSelfTest() && design.code().distance() > SelfTestRun.MAX_DISTANCE) {
      throw Failure.badInput(
          "the self-test covers codes of distance 4 and 8, and %s has distance %d. Use muller verify."
              .formatted(design.code(), design.code().distance()));
    }
    if (design.stages() > MAX_STAGES) {
      throw Failure.badInput("the firmware counts up to " + MAX_STAGES + " stages. Give fewer.");
    }
  }

  public static List<Integer> bauds(Board board) {
    int clockHz = board.clockHz();
    return Link.BAUDS.stream()
        .filter(
            rate ->
                clockHz / rate
                    >= (clockHz % rate == 0 ? MIN_CLOCKS_PER_BIT : MIN_FRACTIONAL_CLOCKS_PER_BIT))
        .toList();
  }

  Map<String, String> sources() {
    Map<String, String> sources =
        new TreeMap<>(new CoreFiles(design, Target.ICE40, new ModuleName("core")).codec());
    sources.putAll(
        Resources.texts(
            "fpga/", MODULES.stream().map(name -> "rtl/" + name + ".v").toArray(String[]::new)));
    return sources;
  }

  Identity identity(String buildId) {
    return new Identity(design, image.offered(), image.bufferBits(), board.clockHz(), buildId);
  }

  /** The Yosys script. The PLL's dividers are set later, on the netlist. */
  @SuppressWarnings("EnumOrdinal") // clocks.v numbers the PLL's inputs in the enum's order.
  String script(Iterable<String> files, String buildId) {
    Code code = design.code();
    int identityBits = Byte.SIZE * Identity.BYTES;
    Map<String, Object> parameters = new TreeMap<>();
    parameters.put("ClockHz", board.clockHz());
    parameters.put("Baud", baud);
    parameters.put("DivideBits", board.divideBits());
    parameters.put("LedActiveLow", board.leds() == Board.Leds.ACTIVE_LOW ? 1 : 0);
    parameters.put("BufferBits", image.bufferBits());
    parameters.put("N", code.n());
    parameters.put("K", code.k());
    parameters.put("T", code.t());
    parameters.put("Stages", design.stages());
    parameters.put("CountBits", SelfTestRun.countBits(code));
    parameters.put("Offered", image.offered());
    parameters.put("Pll", image == Image.LATENCY ? board.pll().ordinal() : 0);
    parameters.put(
        "Identity",
        identityBits
            + "'h"
            + Word.fromBytes(identityBits, identity(buildId).toBytes(), 0).hexDigits());
    return String.join(
        "\n",
        "read_verilog -defer "
            + (design.stages() > 0 ? "-DPIPELINED " : "")
            + String.join(" ", files),
        "chparam "
            + parameters.entrySet().stream()
                .map(set -> "-set " + set.getKey() + " " + set.getValue())
                .collect(joining(" "))
            + " top",
        "synth_ice40 -top top -json netlist.json");
  }
}
