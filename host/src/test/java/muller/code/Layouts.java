package muller.code;

/** Layouts as tables of test cases name them. */
public final class Layouts {
  private Layouts() {}

  /** The code is eg64, or r and m as two digits. A width of 0 is the whole code. */
  public static Layout of(String code, int dataBits) {
    Code chosen =
        code.equals("eg64")
            ? EuclideanCode.EG_64
            : new ReedMullerCode(code.charAt(0) - '0', code.charAt(1) - '0');
    return dataBits == 0 ? Layout.whole(chosen, false) : Layout.shortened(chosen, dataBits);
  }
}
