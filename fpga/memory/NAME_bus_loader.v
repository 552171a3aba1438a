// Initialises the RAM after power-up, from the InitFile or with zeros. A reset holds it at the
// first word, and has no effect once it is done.
module NAME_bus_loader #(
  parameter Depth       = 256,
  parameter InitFile    = "",
  parameter AddressBits = 8,
  parameter N           = 54,
  parameter Guarded     = 0
) (
  input  wire                   clk_i,
  input  wire                   rst_i,
  output wire                   loading_o,
  output wire                   confirm_o,  // The same, from other flip-flops and logic.
  output reg  [AddressBits-1:0] address_o,
  output wire [N-1:0]           word_o
);

  localparam [31:0] Last = Depth - 1;

  // The image's ROM needs a cycle for its first word.
  reg started_q;
  initial {started_q, address_o} = 0;

  wire at_end = started_q && address_o == Last[AddressBits-1:0];
  wire [AddressBits-1:0] address_d = started_q && !at_end && !rst_i ? address_o + 1'b1 : 0;

  always @(posedge clk_i) {started_q, address_o} <= {loading_o && !rst_i, address_d};

  // A restart would erase the memory. So the done flag is held twice, each in a TMR register.
  wire [1:0] done_q;

  NAME_ram_triple #(
    .Bits(2)
  ) u_done (
    .clk_i(clk_i),
    .d_i  (done_q | {2{at_end}}),
    .q_o  (done_q)
  );

  // One net, or an upset LUT could switch only a part of the write data.
  NAME_ram_boundary u_loading (
    .in_i (done_q == 0),
    .out_o(loading_o)
  );

  assign confirm_o = !done_q[0];

  generate
    if (InitFile == "") begin : gen_zeros
      assign word_o = 0;
    end else begin : gen_image
      wire [N-1:0] stored;

      NAME_ram_array #(
        .Depth      (Depth),
        .InitFile   (InitFile),
        .AddressBits(AddressBits)
      ) u_rom (
        .clk_i          (clk_i),
        .read_i         (loading_o),
        .read_address_i (address_d),
        .read_word_o    (stored),
        .write_i        (1'b0),
        .write_address_i({AddressBits{1'b0}}),
        .write_word_i   ({N{1'b0}})
      );

      // The image has the guard, and the datapath will add it again.
      if (Guarded != 0) begin : gen_guard
        wire [N-1:0] guard;

        NAME_ram_guard #(
          .AddressBits(AddressBits)
        ) u_guard (
          .address_i(address_o),
          .guard_o  (guard)
        );

        assign word_o = stored ^ guard;
      end else begin : gen_no_guard
        assign word_o = stored;
      end
    end
  endgenerate

endmodule
