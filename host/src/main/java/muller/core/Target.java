package muller.core;

/** Which cells the Verilog may use. */
public enum Target {
  GENERIC,
  ICE40
}
