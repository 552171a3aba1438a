// The storage alone: block RAM with one read port and one write port. A read of the word that is
// being written gives the old word if ReadFirst is 1, and is otherwise undefined.
module NAME_ram_array #(
  parameter Depth       = 256,
  parameter InitFile    = "",
  parameter AddressBits = 8,
  parameter N           = 54
) (
  input  wire                   clk_i,
  input  wire                   read_i,
  input  wire [AddressBits-1:0] read_address_i,
  output reg  [N-1:0]           read_word_o,
  input  wire                   write_i,
  input  wire [AddressBits-1:0] write_address_i,
  input  wire [N-1:0]           write_word_i
);

  /* verilator lint_off UNUSEDPARAM */
  localparam ReadFirst = 0;
  /* verilator lint_on UNUSEDPARAM */

  // Zeros are a codeword, so words that were never written read as 0. no_rw_check keeps Yosys from
  // adding flip-flops of its own, in which an upset could send a write astray.
  (* ram_style = "block", no_rw_check = 1 - ReadFirst *)
  reg [N-1:0] memory_q[0:(Depth > 1 ? Depth - 1 : 1)];

  always @(posedge clk_i) begin
    if (read_i) read_word_o <= memory_q[read_address_i];
    if (write_i) memory_q[write_address_i] <= write_word_i;
  end

`ifdef YOSYS
  // In a bitstream, words without a value are 0. These zeros only keep x out of a simulated netlist.
  // Yosys would let them override the file, and is slow with them: so they stop at the depth that
  // fills an iCE40 with 32-bit words, and are spread over many blocks.
  localparam Zeros = InitFile == "" && Depth <= 4096 ? Depth : 0;
  localparam Chunk = 32;
  genvar first;
  generate
    for (first = 0; first < Zeros; first = first + Chunk) begin : gen_zeros
      integer i;
      initial for (i = first; i < first + Chunk && i < Zeros; i = i + 1) memory_q[i] = 0;
    end
  endgenerate
  initial if (InitFile != "") $readmemh(InitFile, memory_q);
`else
  initial begin : load
    // Vendors' tools limit a loop's passes. They need none, as their block RAM starts at 0.
`ifndef SYNTHESIS
    // synthesis translate_off
    integer i, file;
    read_word_o = 0;
    for (i = 0; i < Depth; i = i + 1) memory_q[i] = 0;
    if (InitFile != "") begin
      file = $fopen(InitFile, "r");
      if (file == 0) begin
        $fatal(1, "%m cannot open its InitFile, %0s. Give its path from where you run.", InitFile);
      end
      $fclose(file);
    end
    // synthesis translate_on
`endif
    if (InitFile != "") $readmemh(InitFile, memory_q);
  end
`endif

endmodule
