// The storage alone: block RAM with one read port and one write port. A read of the address that
// is being written returns the old word if ReadFirst is 1, and is otherwise undefined.
module NAME_ram_array #(
  parameter Depth       = 256,
  parameter InitFile    = "",
  parameter AddressBits = 8,
  parameter N           = 54,
  parameter Guarded     = 0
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

  // no_rw_check stops Yosys from adding unprotected flip-flops, whose upset could move a write.
  (* ram_style = "block", no_rw_check = 1 - ReadFirst *)
  reg [N-1:0] memory_q[0:(Depth > 1 ? Depth - 1 : 1)];

  always @(posedge clk_i) begin
    if (read_i) read_word_o <= memory_q[read_address_i];
    if (write_i) memory_q[write_address_i] <= write_word_i;
  end

  // Unwritten words read as 0. That is stored as all zeros, XOR this pattern with --guard.
  /* verilator lint_off UNUSEDSIGNAL */
  function automatic [N-1:0] guard(input [31:0] address);
    guard = 0;
  endfunction
  /* verilator lint_on UNUSEDSIGNAL */

`ifdef YOSYS
  // Uninitialised words are 0 in a bitstream, so explicit zeros only keep x out of a simulated
  // netlist, and stop at the depth that fills an iCE40. With an InitFile, Yosys would let them
  // override the file. Yosys is slow with long loops and with calls, hence the chunks and table.
  localparam Blanks = InitFile == "" && (Guarded || Depth <= 4096) ? Depth : 0;
  localparam Chunk = 32;

  function automatic [Chunk*N-1:0] changes(input integer words);
    integer i;
    for (i = 0; i < words; i = i + 1) changes[N*i+:N] = guard(i) ^ guard(0);
  endfunction

  localparam [Chunk*N-1:0] WithinChunk = changes(Chunk);

  genvar first;
  generate
    for (first = 0; first < Blanks; first = first + Chunk) begin : gen_blanks
      localparam [N-1:0] First = guard(first);
      integer i;
      initial begin
        for (i = 0; i < Chunk && first + i < Blanks; i = i + 1) begin
          memory_q[first+i] = First ^ WithinChunk[N*i+:N];
        end
      end
    end
  endgenerate
  initial if (InitFile != "") $readmemh(InitFile, memory_q);
`else
`ifndef SYNTHESIS
  // synthesis translate_off
  NAME_ram_image #(
    .Depth   (Depth),
    .InitFile(InitFile)
  ) u_image ();

  reg [2047:0] other_path;  // 256 characters.
  // synthesis translate_on
`endif

  initial begin : load
    // Vendor tools limit a loop's iterations. Zeros need no loop, as block RAM starts at 0.
    integer first, i;
    if (Guarded != 0 && InitFile == "") begin
      for (first = 0; first < Depth; first = first + 1024) begin
        for (i = first; i < first + 1024 && i < Depth; i = i + 1) memory_q[i] = guard(i);
      end
    end
`ifndef SYNTHESIS
    // synthesis translate_off
    read_word_o = 0;
    if (Guarded == 0) for (i = 0; i < Depth; i = i + 1) memory_q[i] = 0;
    u_image.find_and_check(other_path);
    if (other_path != 0) $readmemh(other_path, memory_q);
    else
    // synthesis translate_on
`endif
    if (InitFile != "") $readmemh(InitFile, memory_q);
  end
`endif

endmodule
