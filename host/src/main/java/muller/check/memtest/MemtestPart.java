package muller.check.memtest;

/** What a memory test judges apart. */
public enum MemtestPart {
  FIRST_CONTENTS("the first contents are the image's"),
  MARCH("every address keeps what the march writes"),
  INJECTED_ERRORS("injected errors are corrected or flagged"),
  COUNTS("the counts follow the reads"),
  SCRUBBER("the scrubber mends what it should and nothing else"),
  GUARD("zeros, ones and words from other addresses are flagged");

  final String claim;

  MemtestPart(String claim) {
    this.claim = claim;
  }
}
