`ifndef YOSYS
`ifndef SYNTHESIS
// synthesis translate_off
// Simulation only: stops if the InitFile does not suit this memory. Synthesis loads any file.
//
// Muller's images name their code in a comment. A file without it is refused only if half of its
// words are clearly not codewords of this memory, so that images with injected errors still load.
/* verilator lint_off WIDTH */
module NAME_ram_image #(
  parameter Depth    = 256,
  parameter InitFile = "",
  parameter N        = 54,
  parameter K        = 32,
  parameter Lanes    = 1,
  parameter Corrects = 3,
  parameter Guarded  = 0
) ();

  localparam Mark = " Muller codewords: ";
  localparam Layout = "--code 3,6 --data-bits 32";
  localparam EndOfFile = -1, Digits = (N + 3) / 4, LaneBits = (N + Lanes - 1) / Lanes;

  // A codeword of up to 32 bits is as wide as common data, and has few enough syndromes to list.
  localparam Lists = LaneBits <= 32 && Corrects == 3 && !Guarded;

  integer file, character;
  integer words, judged, foreign;
  reg named, listed;
  reg within_four_errors[0:Lists ? 65535 : 0];

  // Some parity checks of the first interleaved codeword.
  function automatic [15:0] syndrome(input [N-1:0] word);
    integer j;
    reg [LaneBits-1:0] lane;
    begin
      for (j = 0; j < N; j = j + Lanes) lane[j/Lanes] = word[j];
      syndrome = ^lane;
    end
  endfunction

  // The loops have no constant bounds, or Verilator would unroll them.
  task list_syndromes;
    reg [15:0] of_bit[0:LaneBits];
    integer bits, a, b, c, d;
    begin
      for (a = 0; a < 65536; a = a + 1) within_four_errors[a] = 1'b0;
      // The last entry is the syndrome of no error.
      for (bits = 0; bits <= LaneBits && words > 0; bits = bits + 1) begin
        of_bit[bits] = syndrome({{N{1'b0}}, 1'b1} << Lanes * bits);
      end
      for (a = 0; a < bits; a = a + 1)
        for (b = 0; b <= a; b = b + 1)
          for (c = 0; c <= b; c = c + 1)
            for (d = 0; d <= c; d = d + 1)
              within_four_errors[of_bit[a]^of_bit[b]^of_bit[c]^of_bit[d]] = 1'b1;
      listed = 1'b1;
    end
  endtask

  // A few ones may be errors in a word of zeros.
  function automatic has_many_ones(input [N-1:0] word);
    integer j, ones;
    begin
      ones = 0;
      for (j = 0; j < N; j = j + 1) ones = ones + word[j];
      has_many_ones = ones > Corrects + 1;
    end
  endfunction

  // True for a codeword that lacks the guard, a word of another width, or one far from the code.
  function automatic is_foreign(input [2*N-1:0] word, input integer digits);
    if (word >> N != 0) is_foreign = 1'b1;
    else if (syndrome(word) == 0) is_foreign = Guarded;
    else if (digits < Digits && (digits == (K + 3) / 4 || digits == 2)) is_foreign = 1'b1;
    else if (has_many_ones(word) && (digits < Digits || word >> K == 0)) is_foreign = 1'b1;
    else is_foreign = Lists && !within_four_errors[syndrome(word)];
  endfunction

  task read_word(input [63:0] address);
    reg [2*N-1:0] word;
    integer start;
    begin
      start = $ftell(file);
      if ($fscanf(file, "%h", word) != 1 || $ftell(file) - start >= N) begin
        $fatal(1, "InitFile %0s is not a $readmemh file. Make one with muller generate --init.",
               InitFile);
      end
      if (address >= Depth) begin
        $fatal(1, "InitFile %0s has a word at address 0x%0h, beyond the memory's %0d words. %0s",
               InitFile, address, Depth, "Match Depth and --depth, or give --base.");
      end
      words = words + 1;
      if (!named && (word != 0 || Guarded)) begin
        if (Lists && !listed && syndrome(word) != 0) list_syndromes;
        judged = judged + 1;
        if (is_foreign(word, $ftell(file) - start)) foreign = foreign + 1;
      end
    end
  endtask

  task read_line_comment;
    reg [511:0] text, trimmed;  // 64 characters.
    reg names_layout;
    begin
      {text, trimmed, names_layout} = 0;
      while (character != EndOfFile && character != "\n" && character != "\015") begin
        text = {text, character[7:0]};
        if (character > " ") trimmed = text;
        if (text == {"/", Mark}) {text, names_layout} = 1;
        character = $fgetc(file);
      end
      if (names_layout && trimmed != Layout) begin
        $fatal(1, "InitFile %0s was encoded with %0s. Encode it with %0s, as this memory has.",
               InitFile, trimmed, Layout);
      end
      named = named || names_layout;
    end
  endtask

  task skip_block_comment;
    reg [15:0] last_two;
    for (last_two = 0; last_two != "*/" && character != EndOfFile;
         last_two = {last_two, character[7:0]}) begin
      character = $fgetc(file);
    end
  endtask

  task read_file;
    reg [63:0] address;
    begin
      {address, words, judged, foreign, named, listed} = 0;
      for (character = $fgetc(file); character != EndOfFile; character = $fgetc(file)) begin
        if (character == "/" || character == "#") begin
          if (character == "/") character = $fgetc(file);
          if (character == "*") skip_block_comment;
          else read_line_comment;
        end else if (character == "@") begin
          if ($fscanf(file, "%h", address) != 1) address = Depth;
        end else if (character > " ") begin
          if ($ungetc(character, file) != EndOfFile) read_word(address);
          address = address + 1;
        end
      end
    end
  endtask

  // Like Yosys, this looks in the working directory, and then next to this source file. other_path
  // is 0 in the first case, and the file's path in the second.
  task find_and_check(output [2047:0] other_path);
    begin
      other_path = 0;
      if (InitFile != "") begin
        file = $fopen(InitFile, "r");
        if (file == 0) begin
          other_path = `__FILE__;
          while (other_path != 0 && other_path[7:0] != "/") other_path = other_path >> 8;
          other_path = {other_path, InitFile};
          file = $fopen(other_path, "r");
        end
        if (file == 0) begin
          $fatal(1, "%m cannot open its InitFile, %0s. Give its path from the working directory.",
                 InitFile);
        end
        read_file;
        $fclose(file);
        if (foreign > 0 && 2 * foreign >= judged) begin
          $fatal(1, "InitFile %0s is not encoded for this memory. Encode it with %0s. %0s//%0s%0s",
                 InitFile, Layout, "If it is damaged on purpose, begin it with the line ", Mark,
                 Layout);
        end
        if (Guarded && words < Depth) begin
          $fatal(1, "InitFile %0s leaves words out, which --guard would flag. %0s --depth %0d.",
                 InitFile, "Encode it with", Depth);
        end
      end
    end
  endtask

endmodule
/* verilator lint_on WIDTH */
// synthesis translate_on
`endif
`endif
