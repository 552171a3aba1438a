package muller.words;

import static muller.base.Failures.assertFailure;
import static org.assertj.core.api.Assertions.assertThat;

import muller.base.Text;
import muller.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables ~ is a line break, and the format HEX means that none was named. */
class ImageReadingTest {
  private static String read(String text, WordFormat format) {
    return Images.summary(Images.read(text.replace("~", "\r\n"), 16, format));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          MEMH | @0 a001~b002 | 0=a001 1=b002
          MEMH | face feed\tbead~7 | 0=face 1=feed 2=bead 3=0007
          MEMH | a001/* 1111~2222 **/b0_02//3333~@1F c003@2 0000d004 | 0=a001 1=b002 2=d004 1f=c003
          MEMH | 0b11 @0 0b10 @3fffffffffffffff 1~ | 0=0b10 3fffffffffffffff=0001
          MEMH | # note~"a001",~0x0b002~16'hc003 | 0=a001 1=b002 2=c003
          MEMB | 101 @10 1000_0000_0000_0001 | 0=0005 10=8001
          HEX | @4~a001 2~ | 4=a001 5=0002
          HEX | a001~@8~b002 | 0=a001 8=b002
          HEX | /* old:~1111~*/~a001 | 0=a001
          HEX | /* title */~0xa001 | 0=a001
          HEX | @2 1000000000000011 | 2=8003
          HEX | memory_initialization_radix=10;~memory_initialization_vector=~1000,~65535; | 0=03e8 1=ffff
          HEX | ; 1111~MEMORY_INITIALIZATION_RADIX = 2 ; 10~Memory_Initialization_Vector = 1 10,~11,; 1~; 1 | 0=0001 1=0002 2=0003
          MEMH | memory_initialization_radix=16;~memory_initialization_vector=a001,b002~; | 0=a001 1=b002
          HEX | Component_Name=rom;~radix=8;~coefdata=17; | 0=000f
          HEX | % 1111~2222 %~-- 3333~WIDTH=16; DEPTH=8; CONTENT~BEGIN~7 : a001; -- 6 : 1;~0:b002 %1% 3;END; | 0=b002 1=0003 7=a001
          HEX | WIDTH=16; DEPTH=8; content begin [0..2] : 0; 1 : a001; [5..7]: 1 2; end; | 0=0000 1=a001 2=0000 5=0001 6=0002 7=0001
          HEX | WIDTH=16; DEPTH=8; ADDRESS_RADIX=BIN; DATA_RADIX=DEC; CONTENT BEGIN 10 : -1 -32768 10; END; | 2=ffff 3=8000 4=000a
          MIF | DEPTH=11; WIDTH=16; ADDRESS_RADIX=UNS; DATA_RADIX=OCT; CONTENT BEGIN 10 : 10; END | a=0008
          HEX | :01000300B04C~:0300000001A0025A~:00000001FF | 0=a001 1=b002
          HEX | :020000040800F2~:04FFFE0001A002B0AC~:0400000508000000EF~:00000001FF | 4007fff=a001 4008000=b002
          HEX | @00000000~01 A0 02 B0~@00000010~03 C0 | 0=a001 1=b002 8=c003
          VERILOG | // rom~@0000000100000001~a0 02 b0 ~~@0000000100000000~01 | 80000000=a001 80000001=b002
          MEMH_BYTES | 01 a0~02 /* 1 */ b0 @8 03~c0 | 0=a001 1=b002 4=c003
          MEMH | @00000000~13 93 | 0=0013 1=0093
          HEX | #File_format=Bin~#Address_depth=4~#Data_width=16~1000000000000011~101~ | 0=8003 1=0005
          VECTOR | // rom~# data_width = 16~# file_format = BIN~1000000000000011 # one | 0=8003
          HEX | #File_format=Hex~#Address_depth=2~#Data_width=16~0B11~~7~ | 0=0b11 1=0007
          MIF | #File_format=AddrHex~#Address_depth=17~#Data_width=16~10:A001~0 : 2~ | 0=0002 10=a001
          MEMH | #Format=Bin~#Depth=1~#Width=16~#AddrRadix=3~#DataRadix=3~#Data~11 | 0=0003
          MEMH | #Format=Hex~#Width=16~a001 @4 2 | 0=a001 4=0002
          HEX | My ROM~#File_format=Hex~#Data_width=16~a001 | 0=a001
          HEX | # file_format = csv~#Format=words~# depth = any~0xa001 | 0=a001
          HEX | // bandwidth: 100~# pulse_width=10~0xa001 | 0=a001
          HEX | S1234567890~0xa001 | 0=a001
          IHEX | :020000021000EC~:0200040001a059~~:00000001FF | 8002=a001
          """)
  void eachWordIsReadToItsAddress(WordFormat format, String text, String memory) {
    assertThat(read(text, format)).isEqualTo(memory);
    assertThat(read("\ufeff" + text + "~", format)).isEqualTo(memory);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          MEMH | title~a001 | 1 | hex number
          MEMH | a001~a0x1 | 2 | x and z
          MEMH | 0x12 | 1 | unknown
          MEMB | 1~1z | 2 | x and z
          MEMH | 1a001 | 1 | 16 bits
          MEMB | 12 | 1 | binary
          MEMH | 1~/* 2~3 | 2 | never ends
          MEMH | @ 10 1 | 1 | address
          MEMH | @4000000000000000 1 | 1 | 2^62
          MEMH | 1, a001 | 1 | --column
          MEMH | 1~#VALUE! | 2 | hex number
          HEX | @0~13 93 | 2 | width is 8, and 16-bit
          HEX | @00000000~13~93 | 3 | --format memh
          HEX | @00000000~13 93~14 94 | 3 | --format memh
          HEX | @00000000~13 93~@00000004~100 | 4 | width is 12
          HEX | @0 1a001 | 1 | --data-bits 20
          HEX | radix=16;~coefdata=13, 05, 6F; | 2 | width is 8, and 16-bit
          HEX | radix=2;~coefdata=00010011; | 2 | --format coe
          HEX | radix=16;~coefdata=1001a001; | 2 | --data-bits 32
          HEX | ; width = 8~radix=10;~coefdata=1, 5; | 1 | --format coe
          HEX | radix=10;~coefdata=19, 5; | 2 | width is 8
          HEX | @0 a001 b00 | 1 | ends inside a word
          HEX | @0 a001 b0~@8 c003~ | 1 | --format memh
          MEMH | @00000040~a001 b0~ | 2 | ELF
          HEX | #File_format=Hex~#Data_width=16~a001~b00 | 4 | ends inside a word
          HEX | #File_format=AddrHex~#Data_width=16~1:1111~1:2222 | 4 | 0x1 is given twice
          HEX | v2.0 raw~13 2*0 | 1 | Logisim
          MEMH | v3.0 hex words plain~0013 | 1 | Logisim
          HEX | @0 101 | 1 | --format memb
          HEX | memory_initialization_radix=10;~memory_initialization_vector=1,~a; | 3 | radix 10
          HEX | memory_initialization_radix=10;~memory_initialization_vector=65536; | 2 | 16 bits
          HEX | memory_initialization_radix=16;~memory_initialization_vector=1,~2, | 3 | cut short
          HEX | memory_initialization_radix=16;~memory_initialization_vector=a001,~b0 | 3 | cut short
          HEX | memory_initialization_radix=16;~memory_initialization_vector= | 2 | cut short
          HEX | memory_initialization_radix=16;~memory_initialization_vector=1;~2; | 3 | commas
          HEX | memory_initialization_radix=16;~memory_initialization_vector=1,,2; | 2 | a number
          HEX | memory_initialization_radix=7;~memory_initialization_vector=1; | 1 | radix
          HEX | memory_initialization_vector=1; | 1 | radix
          HEX | My ROM~memory_initialization_radix=10;~memory_initialization_vector=~1000; | 2 | coe
          HEX | DEPTH=1;~WIDTH=8; | 2 | WIDTH is 8
          HEX | WIDTH=16;~CONTENT BEGIN END; | 2 | DEPTH
          HEX | WIDTH=16; DEPTH=8; CONTENT BEGIN~8 : 1; END; | 2 | beyond DEPTH
          HEX | WIDTH=16; DEPTH=8; CONTENT BEGIN~7 : 1 2; END; | 2 | beyond DEPTH
          HEX | WIDTH=16; DEPTH=8; CONTENT BEGIN~[3..2] : 1; END; | 2 | backwards
          HEX | WIDTH=16; DEPTH=8; CONTENT BEGIN~[0..1] : 1 2 3; END; | 2 | no more words
          HEX | WIDTH=16; DEPTH=8; CONTENT BEGIN~0 : 1~1 : 2; END; | 3 | ends with ;
          HEX | WIDTH=16; DEPTH=8; CONTENT BEGIN~0 : 1; | 2 | cut short
          HEX | WIDTH=16; DEPTH=8; CONTENT BEGIN END;~0 : 1; | 2 | after END
          HEX | WIDTH=16; DEPTH=8; DATA_RADIX=DEC; CONTENT BEGIN~0 : -32769; END; | 2 | 16 bits
          HEX | WIDTH=16; DEPTH=99999999999; CONTENT BEGIN~[0..FFFFFFFF] : 0; END; | 2 | ranges cover
          HEX | :0200000001A000~:00000001FF | 1 | checksum is 00
          HEX | :0200000001A05D | 1 | cut short
          HEX | :00000001FF~:0200000001A05D | 2 | after the end
          HEX | :0200000001A0~:00000001FF | 1 | announces
          HEX | :00000006FA~:00000001FF | 1 | type 06
          HEX | :02000000A0015D~:02000100B0024B~:00000001FF | 2 | Quartus
          HEX | :020000021000EC~:02FFFF000102FD~:00000001FF | 2 | segment
          HEX | @00000000~01 A0~@00000000~02 B0 | 4 | overlap
          HEX | @00000000~00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F~10 1 | 3 | two hex digits
          MEMH_BYTES | a001 | 1 | --format memh
          HEX | #File_format=Bin~#Address_depth=1~#Data_width=8~0011 | 3 | its width is 8
          MEMH | #Format=Hex~#Width=8~13 | 2 | its width is 8
          DEC | #Data_width=32~1300 | 1 | its width is 32
          HEX | #File_format=Hex~#Data_width=wide~a001 | 2 | decimal number
          HEX | #File_format=Dec~#Data_width=16~1000 | 1 | Bin, Hex or AddrHex
          HEX | #File_format=Bin~0011 | 2 | no width
          HEX | #File_format=Bin~#Data_width=16~a001 | 3 | binary
          HEX | #File_format=Hex~#Data_width=16~01 a0 | 3 | one hex number
          HEX | #File_format=Hex~#Data_width=16~0:a001 | 3 | one hex number
          HEX | #File_format=AddrHex~#Data_width=16~a001 | 3 | colon
          HEX | #File_format=Hex~#Address_depth=1~a001~b002 | 4 | depth of 1
          HEX | My ROM~#File_format=Bin~#Data_width=16~1000000000000011 | 2 | Gowin
          HEX | #File_format=Hex~a001~#File_format=Bin~0011 | 3 | alone
          MEMH | #Format=AddrHex~#Width=16~0:a001 | 1 | Lattice
          IHEX | S9030000FC | 1 | S-record
          HEX | My ROM~S9030000FC~a001 | 2 | S-record
          HEX | a001,b002,c003, | 1 | commas
          MEMH | a001,b002,c003, | 1 | commas
          MEMH | a001, b002 | 1 | commas
          IHEX | title~:00000001FF | 1 | Intel HEX record
          """)
  void aMistakeIsNamedWithItsLine(WordFormat format, String text, int line, String cause) {
    assertFailure(2, () -> read(text, format))
        .hasMessageStartingWith("f:" + line + ": ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          radix=16;~memory_initialization_vector=~a001~b002~ | COE | 0=a001 1=b002
          radix=16;~coefdata=13, 05; | COE | 0=0013 1=0005
          @0 13 93 | MEMH | 0=0013 1=0093
          @0 a001 b0 | MEMH | 0=a001 1=00b0
          // Data width: 8~0x13 | HEX | 0=0013
          // format=bin addressradix=h~0011 | HEX | 0=0011
          // Format: decimal~1000 | DEC | 0=03e8
          1100000000000000 | VECTOR | 0=0003
          1100000000000000 | MEMB | 0=c000
          """)
  void whatMayBeMisreadIsRefusedWithTheFormatThatSettlesIt(
      String text, WordFormat format, String memory) {
    String option = "--format " + Text.label(format);
    String file = text.replace('~', '\n');
    assertThat(Cli.piping(file, "encode").expect(2).err()).contains(option);
    Cli.Run settled = Cli.piping(file, "encode --only message --output-format memh", option);
    assertThat(read(settled.expect(0).out(), WordFormat.MEMH)).isEqualTo(memory);
    assertThat(settled.err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@1 1111 0000\n@1 2222 3333",
        "WIDTH=16; DEPTH=4; CONTENT BEGIN [1..2] : 0; 1 : 1111;\n1 : 2222 3333; END;"
      })
  void aWordThatItsStandardLetsAnotherReplaceGetsANote(String text) {
    Cli.Run run = Cli.piping(text, "encode --only message --output-format memh").expect(0);
    assertThat(run.out()).isEqualTo("@1\n2222\n3333\n");
    assertThat(run.err()).hasLineCount(1).startsWith("stdin:2: address 0x1 is given twice");
  }

  @ParameterizedTest
  @ValueSource(strings = {":0200000001A05D~:0100020002FB~:00000001FF", "@00000000~01 A0 02"})
  void aPartialWordIsNamedWithItsAddress(String text) {
    assertFailure(2, () -> read(text, WordFormat.HEX)).hasMessageContainingAll("byte 0x2", "--pad");
  }

  @Test
  void aWholeImageMayStandOnOneLine() {
    String words = "a001 ".repeat(50_000);
    for (String text :
        new String[] {
          "@0 " + words,
          "memory_initialization_radix=16; memory_initialization_vector=" + words + ";",
          "WIDTH=16; DEPTH=50000; CONTENT BEGIN 0 : " + words + "; END;"
        }) {
      assertThat(Images.read(text, 16, WordFormat.HEX).values())
          .hasSize(50_000)
          .allMatch(word -> word.hexDigits().equals("a001"));
    }
  }
}
