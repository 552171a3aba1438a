// Reads one word after another in the cycles that the user leaves free, and offers the corrected
// ones for write-back. It keeps the decoder's codeword and does not re-encode the data, so a bit
// that flips on the way stays one correctable error.
//
// No state waits for a result: each read is a token in a shift register. So no upset can hang it.
module NAME_ram_scrubber #(
  parameter Depth       = 256,
  parameter AddressBits = 8,
  parameter N           = 54,
  parameter Stages      = 0
) (
  input  wire                   clk_i,
  input  wire                   rst_i,
  input  wire                   start_i,        // Allows a new word. A started one is finished.
  output wire                   checked_o,      // The result below is a word's first read.
  output wire                   correcting_o,   // A corrected word awaits its write-back.
  output wire                   pass_done_o,

  output wire [AddressBits-1:0] address_o,
  output wire                   wants_read_o,
  output wire                   wants_write_o,
  input  wire                   may_read_i,
  input  wire                   may_write_i,
  input  wire                   overwritten_i,  // The user writes to address_o in this cycle.

  // The result of the read 1 + Stages cycles ago. The first two come from the RAM's own pins.
  input  wire                   was_read_i,
  input  wire [AddressBits-1:0] read_address_i,
  input  wire [N-1:0]           codeword_i,
  input  wire                   corrected_i,
  input  wire                   uncorrectable_i,

  // The word being corrected, its address, and whether it may be written back.
  output reg  [N-1:0]           codeword_o,
  output reg  [AddressBits-1:0] origin_o,
  output wire                   sound_o
);

  localparam [31:0] Last = Depth - 1;

  // An upset between the decoder's stages can corrupt many bits, so two reads must then agree.
  localparam ReadsTwice = Stages > 1;

  reg [Stages:0] reads_q;  // Bit i: a read was issued i + 1 cycles ago.
  reg [AddressBits-1:0] next_address_q, last_address_q;
  reg correcting_q, decoded_q, agreed_q, had_word_q;
  initial {reads_q, next_address_q, last_address_q, codeword_o, origin_o} = 0;
  initial {correcting_q, decoded_q, agreed_q, had_word_q} = 0;

  wire has_result = reads_q[Stages];
  wire reads = wants_read_o && may_read_i;
  assign checked_o = has_result && !correcting_q;
  assign correcting_o = correcting_q;
  assign wants_write_o = correcting_q && (agreed_q || !ReadsTwice);
  assign wants_read_o = (correcting_q ? !wants_write_o : start_i) && reads_q == 0;
  assign pass_done_o = had_word_q && !correcting_q && last_address_q == Last[AddressBits-1:0];

  // The address advances without waiting for the flags, which are the decoder's slowest outputs.
  assign address_o = correcting_q ? last_address_q : next_address_q;
  /* verilator lint_off CMPCONST */
  wire past_end = address_o > Last[AddressBits-1:0];
  /* verilator lint_on CMPCONST */
  wire wraps = past_end || next_address_q == Last[AddressBits-1:0];

  always @(posedge clk_i) begin
    reads_q <= reads_q << 1;
    reads_q[0] <= reads;
    had_word_q <= has_result || correcting_q;
    last_address_q <= address_o;
    if (checked_o || past_end) next_address_q <= wraps ? 0 : next_address_q + 1'b1;

    if (has_result) begin
      {codeword_o, origin_o} <= {codeword_i, read_address_i};
      decoded_q <= was_read_i && !uncorrectable_i;
      agreed_q <= correcting_q && codeword_i == codeword_o;
    end

    // Written with if, so that an x in a simulated RAM does not stop the scrubber.
    if (has_result || (wants_write_o && may_write_i)) correcting_q <= 1'b0;
    if (has_result && was_read_i && corrected_i) correcting_q <= 1'b1;
    if (rst_i || past_end) {reads_q, correcting_q} <= 0;
  end

  // If the user has overwritten the word since it was read, it must not be written back.
  wire current;

  NAME_ram_triple u_current (
    .clk_i(clk_i),
    .d_i  (((reads && !correcting_q) || current) && !overwritten_i),
    .q_o  (current)
  );

  assign sound_o = decoded_q && current;

endmodule
