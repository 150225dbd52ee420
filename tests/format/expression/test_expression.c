#include "format/expression/expression.h"
#include "support/program.h"
#include "support/testing.h"

SUITE(expression);

static ms_error error;
static ExpressionMatrix matrix;

static bool read_text(const char *content, ExpressionOptions options) {
    return expression_read(scratch_file("m", content), &options, NULL, &matrix, &error);
}

/* Frees the matrix. */
static const char *spelled_out(void) {
    const char *text = "";
    for (uint32_t gene = 0; gene < axis_length(&matrix.genes); gene++) {
        for (uint32_t sample = 0; sample < axis_length(&matrix.samples); sample++) {
            const Text row = axis_name(&matrix.genes, gene),
                       column = axis_name(&matrix.samples, sample);
            text = formatted("%s%.*s/%.*s=%g ", text, (int)row.length, row.data, (int)column.length,
                             column.data, expression_row(&matrix, gene)[sample]);
        }
    }
    expression_free(&matrix);
    return text;
}

static const char WANTED[] = "007/a=1.5 007/b=2 007/c=nan TP53/a=-30 TP53/b=0 TP53/c=4 ";

Test(expression, every_way_of_saving_a_matrix_reads_alike) {
    static const char *const FORMS[] = {
        "gene,a,b,c\n007,1.5,2,NA\nTP53,-30,0,4\n",
        "\"\",\"a\",\"b\",\"c\"\r\n\"007\",1.5,2,NaN\r\n\"TP53\",-3e1,0,4",
        "\ta\tb\tc\n007\t1.5\t2\t\nTP53\t-30\t0\t4\n",
        "\"a\" \"b\" \"c\"\n\"007\" 1.5 2 NA\n\"TP53\" -30 0 4\n",
        "a\tb\tc\n007\t1.5\t2\tnull\nTP53\t-30\t0\t4\n",
        "\xef\xbb\xbf\"\";\"a\";\"b\";\"c\"\n007;1,5;2;NA\nTP53;-30;0;4\n",
        "Table S1,,,\nExported,today,,\n,,,\ngene,a,b,c\n007,1.5,2,NA\n\nTP53,-30,0,4\n,,,\n",
        "# \"counts\n#gene\ta\tb\tc\n007\t1.5\t2\tNA\n# more\nTP53\t-30\t0\t4\n",
        "gene,symbol,a,b,c,remark\n007,,1.5,2,NA,fine\nTP53,p53,-30,0,4,\nTotal,,-28.5,2,4,\n",
        "gene,a,b,c,\n007,1.5,2,,\nTP53, -30 ,0,4,\n",
        "gene,a,b,c\n007,1.5,2,NA,\nTP53,-30,0,4,\n",
        ("!Series_title\t\"x, y; "
         "z\"\n\n!series_matrix_table_begin\n\"ID_REF\"\t\"a\"\t\"b\"\t\"c\"\n"
         "\"007\"\t1.5\t2\t\n\"TP53\"\t-30\t0\t4\n!series_matrix_table_end\n"),
    };
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        assert_ok(read_text(FORMS[i], (ExpressionOptions){0}));
        cr_assert(strcmp(spelled_out(), WANTED) == 0, "misread: %s", FORMS[i]);
    }
    assert_ok(read_text(",007,TP53\na,1.5,-30\nb,2,0\nc,NA,4\n",
                        (ExpressionOptions){.transposed = true}));
    cr_assert_str_eq(spelled_out(), WANTED);
}

Test(expression, samples_may_be_numbers_and_log2_adds_one_first) {
    assert_ok(read_text("gene,0,24\nx,0,7\n", (ExpressionOptions){.log2 = true}));
    cr_assert_str_eq(spelled_out(), "x/0=0 x/24=3 ");
}

Test(expression, a_bad_matrix_is_refused_with_its_place) {
    static const char *const CASES[][2] = {
        {"g,a,b,c\nx,1,2,3\ny,1,2\n", "m:3: row 'y' has 2 values, but the header names 3"},
        {"g,a,b,c\nx,1,2,3\ny,1,2,3,4\n", "m:3: row 'y' has 4 values"},
        {"g,a,b,c\nx,1,2,3,4\ny,1,2,3\n", "m:3: row 'y' has 3 values, but the first row has 4"},
        {"g,a,b,c\nx,1,high,3\ny,1,2,3\n", "m:2: 'high' in row 'x', column 'b' is not a number"},
        {"g,a,b,c\nx,1,2,3\ny,1,2,Inf\n", "m:3: 'Inf' in row 'y', column 'c'"},
        {"g,a,b,c\nx,y,z,w\n", "m:2: 'y' in row 'x', column 'a' is not a number"},
        {"g,a,b,c\nx,1,2,3\ny,1,-0.5,3\n", "m:3: '-0.5' in row 'y', column 'b' is below zero"},
        {"g,a,b,c\n,1,2,3\n", "m:2: a row's name"},
        {"g\ta\tb\tc\nx\t1\t2\t3\ny\t1,234\t2\t3\n",
         "m:3: the comma in '1,234' may mark thousands"},
        {"g;a;b;c\nx;1,5;2.5;3\n", "m:2: the comma in '1,5'"},
        {"g,a,b,c\n", "holds no matrix"},
        {"", "holds no matrix"},
        {"!series_matrix_table_begin\nID_REF\ta\tb\n!series_matrix_table_end\n",
         "GEO series matrix is empty"},
        {"!series_matrix_table_begin\nID_REF\ta\tb\nx\t1\t2\n",
         "ends before !series_matrix_table_end"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_fails(read_text(CASES[i][0], (ExpressionOptions){.log2 = true}), MS_ERROR_INPUT,
                     CASES[i][1]);
}

Test(expression, real_geo_files_are_read) {
    const ExpressionOptions options = {0};
    assert_ok(expression_read(shared_data("expression/geo-GSE41169-excerpt_series_matrix.txt"),
                              &options, NULL, &matrix, &error));
    const double *last = expression_row(&matrix, axis_length(&matrix.genes) - 1);
    cr_assert(axis_length(&matrix.samples) == 5 && last[0] == 0.05578269 && last[4] == 0.06418935);
    expression_free(&matrix);
    assert_fails(expression_read(shared_data("expression/geo-GSE99709_series_matrix.txt.gz"),
                                 &options, NULL, &matrix, &error),
                 MS_ERROR_INPUT, "is empty");
}
