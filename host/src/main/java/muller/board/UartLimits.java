package muller.board;

/**
 * What a USB bridge's UART can take.
 *
 * @param bufferBytes bytes from the board are dropped once so many wait for the host
 */
public record UartLimits(int maxBaud, int bufferBytes) {
  public static final UartLimits NONE = new UartLimits(Integer.MAX_VALUE, Integer.MAX_VALUE);

  /** DAPLink, on the STM32F1 of the iCESugars and the Colorlight. */
  private static final UartLimits DAPLINK = new UartLimits(2_250_000, 493);

  public static UartLimits ofUsbId(String id) {
    return id.equals("1d50:602b") || id.equals("0d28:0204") ? DAPLINK : NONE;
  }
}
