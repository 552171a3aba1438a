/** Reed-Muller codes and their decoders, in software and in Verilog. */
module muller {
  requires com.fasterxml.jackson.databind;
  requires de.siegmar.fastcsv;
  requires HdrHistogram;
  requires info.picocli;
  requires java.xml;
  requires jelf;
  requires jssc;
  requires me.tongfei.progressbar;
  requires org.apache.commons.codec;
  requires org.apache.commons.io;
  requires org.apache.commons.net;
  requires org.jspecify;

  exports muller.api;

  opens muller.cli to
      info.picocli;
}
