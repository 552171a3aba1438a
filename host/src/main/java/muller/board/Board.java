package muller.board;

import java.util.List;
import java.util.Map;

/**
 * A development board, as its description file and its .pcf give it.
 *
 * @param name what {@code --board} takes: a built-in name, or the file's path
 * @param pins the pin of each of the firmware's ports
 * @param packageSource the file and line that name the package, for when nextpnr refuses it
 */
public record Board(
    String name,
    String title,
    Device device,
    String chipPackage,
    Map<String, Pin> pins,
    int oscillatorHz,
    Leds leds,
    PllInput pll,
    Sram sram,
    Usb usb,
    String packageSource) {

  /** Leaves a clock of 33 ns for the decoder, which the slowest device needs. */
  private static final int MAX_CLOCK_HZ = 30_000_000;

  /** A package pin, and where the .pcf names it. */
  public record Pin(String name, boolean pullUp, String source) {}

  /** The level that lights an LED. */
  public enum Leds {
    ACTIVE_HIGH,
    ACTIVE_LOW
  }

  /** How the oscillator reaches the PLL. The firmware numbers these in this order. */
  public enum PllInput {
    NONE,
    CORE,
    PAD
  }

  /** Whether the FPGA can be loaded without writing the flash. */
  public enum Sram {
    NO,
    JUMPERS,
    YES
  }

  /** The USB bridge: its id, the UART's interface, and how its product strings begin. */
  public record Usb(String id, int uartInterface, List<String> products) {}

  /** The firmware's clock is the oscillator's, halved so many times. */
  int divideBits() {
    int bits = 0;
    while (oscillatorHz >> bits > MAX_CLOCK_HZ) {
      bits++;
    }
    return bits;
  }

  public int clockHz() {
    return oscillatorHz >> divideBits();
  }

  /** The pins alone, in the form that both nextpnr and icebox_vlog read. */
  String pcf(boolean withPullUps) {
    StringBuilder pcf = new StringBuilder();
    pins.forEach(
        (port, pin) ->
            pcf.append(
                "set_io %s%s %s\n"
                    .formatted(withPullUps && pin.pullUp ? "-pullup yes " : "", port, pin.name)));
    return pcf.toString();
  }
}
