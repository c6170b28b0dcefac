/* Tells the planner how many rows stringdist_join gives. Without that, it expects 1,000. */
#include <postgres.h>

#include <fmgr.h>
#include <nodes/pathnodes.h>
#include <nodes/plannodes.h>
#include <nodes/supportnodes.h>
#include <optimizer/optimizer.h>
#include <utils/array.h>

enum { A, B, SPEC, K, ARGUMENT_COUNT };
enum { UNKNOWN = -1, MATCHES_WITHOUT_K = 2 /* a guess: a bound is mostly chosen to leave few */ };

static double length_of_constant(const Const *constant)
{
    if (constant->constisnull)
        return 0;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): a Datum is an integer. */
    ArrayType *array = DatumGetArrayTypeP(constant->constvalue);
    return ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
}

static double length_of_subquery(const PlannerInfo *root, const SubPlan *subquery)
{
    if (subquery->subLinkType != ARRAY_SUBLINK)
        return UNKNOWN;
    return planner_subplan_get_plan(root, subquery)->plan_rows;
}

/* By now a subquery that runs only once is a parameter, which one of the initial plans sets. */
static double length_of_parameter(const PlannerInfo *root, const Param *parameter)
{
    if (parameter->paramkind != PARAM_EXEC)
        return UNKNOWN;
    for (int i = 0; i < list_length(root->init_plans); i++) {
        const SubPlan *subquery = list_nth(root->init_plans, i);
        if (list_member_int(subquery->setParam, parameter->paramid))
            return length_of_subquery(root, subquery);
    }
    return UNKNOWN;
}

static double estimate_length(PlannerInfo *root, Node *array)
{
    array = estimate_expression_value(root, array);
    while (IsA(array, ArrayCoerceExpr)) /* as from varchar[] */
        array = (Node *)((ArrayCoerceExpr *)array)->arg;
    switch (nodeTag(array)) {
    case T_Const:
        return length_of_constant((Const *)array);
    case T_ArrayExpr:
        return list_length(((ArrayExpr *)array)->elements);
    case T_SubPlan:
        return length_of_subquery(root, (SubPlan *)array);
    case T_Param:
        return length_of_parameter(root, (Param *)array);
    default:
        return UNKNOWN;
    }
}

static double estimate_matches_of_each(PlannerInfo *root, List *arguments)
{
    const Const *k = (Const *)estimate_expression_value(root, list_nth(arguments, K));
    double matches =
        IsA(k, Const) && !k->constisnull ? (double)DatumGetInt64(k->constvalue) : MATCHES_WITHOUT_K;
    double entries = estimate_length(root, list_nth(arguments, B));
    return entries == UNKNOWN ? matches : Min(matches, entries);
}

static bool estimate_rows(SupportRequestRows *request)
{
    if (!request->root || !request->node || !IsA(request->node, FuncExpr))
        return false;
    List *arguments = ((FuncExpr *)request->node)->args;
    if (list_length(arguments) != ARGUMENT_COUNT)
        return false;
    double queries = estimate_length(request->root, list_nth(arguments, A));
    if (queries == UNKNOWN)
        return false;
    request->rows = clamp_row_est(queries * estimate_matches_of_each(request->root, arguments));
    return true;
}

PG_FUNCTION_INFO_V1(stringdist_join_support);

Datum stringdist_join_support(PG_FUNCTION_ARGS)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): a Datum is an integer. */
    Node *request = (Node *)PG_GETARG_POINTER(0);
    bool is_answered =
        IsA(request, SupportRequestRows) && estimate_rows((SupportRequestRows *)request);
    PG_RETURN_POINTER(is_answered ? request : NULL);
}
