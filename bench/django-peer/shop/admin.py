"""Two sites with the same screens: /stock/ as the tutorial writes them, /tuned/ with the known large-table remedies."""
import os

from django.contrib import admin
from django.core.paginator import Paginator
from django.db import connection
from django.db.models import CharField, Count, Lookup
from django.urls import path
from django.utils.functional import cached_property
from django.views.decorators.cache import cache_control
from django.views.static import serve

from .models import Author, Book, Publisher, Review


class ReviewInline(admin.TabularInline):
    model, extra = Review, 1


class AuthorAdmin(admin.ModelAdmin):
    search_fields = ["name"]


class StockBook(admin.ModelAdmin):
    list_display = ["title", "isbn", "publisher", "price", "status", "in_stock", "created_at", "reviews"]
    list_filter = ["status", "in_stock", "publisher"]
    search_fields = ["title"]
    ordering = ["-created_at"]
    date_hierarchy = "created_at"
    autocomplete_fields = ["authors"]
    inlines = [ReviewInline]

    def get_queryset(self, request):
        return super().get_queryset(request).annotate(review_count=Count("review"))

    def reviews(self, book):
        return book.review_count


class StockReview(admin.ModelAdmin):
    list_display = ["id", "book", "rating", "flagged", "created_at"]
    list_filter = ["flagged"]
    ordering = ["-created_at"]
    raw_id_fields = ["book"]


@CharField.register_lookup
class ILike(Lookup):
    """icontains compares UPPER(column), which a plain trigram index does not serve; ILIKE does."""

    lookup_name = "ilike"

    def as_sql(self, compiler, db):
        column, params = self.process_lhs(compiler, db)
        return f"{column} ILIKE %s", [*params, f"%{db.ops.prep_for_like_query(self.rhs)}%"]


class EstimatingPaginator(Paginator):
    @cached_property
    def count(self):
        query = self.object_list.query
        if query.where:
            return self.object_list.count()
        with connection.cursor() as cursor:
            cursor.execute("SELECT reltuples::bigint FROM pg_class WHERE oid = %s::regclass", [query.model._meta.db_table])
            return cursor.fetchone()[0]


class PageCountingPaginator(EstimatingPaginator):
    def page(self, number):
        page = super().page(number)
        page.object_list = list(page.object_list)
        counts = dict(Review.objects.filter(book__in=page.object_list).values_list("book").annotate(Count("id")))
        for book in page.object_list:
            book.review_count = counts.get(book.id, 0)
        return page


class TunedBook(StockBook):
    paginator = PageCountingPaginator
    show_full_result_count = False
    list_select_related = ["publisher"]
    search_fields = ["title__ilike"]
    date_hierarchy = None

    def get_queryset(self, request):
        return Book.objects.all()

    def reviews(self, book):
        # A result that fits on one page bypasses the paginator.
        return book.review_count if hasattr(book, "review_count") else book.review_set.count()


class TunedReview(StockReview):
    paginator = EstimatingPaginator
    show_full_result_count = False
    list_select_related = ["book"]


def site(name, book_admin, review_admin):
    result = admin.AdminSite(name=name)
    result.register(Publisher)
    result.register(Author, AuthorAdmin)
    result.register(Book, book_admin)
    result.register(Review, review_admin)
    return path(f"{name}/", result.urls)


urlpatterns = [
    site("stock", StockBook, StockReview),
    site("tuned", TunedBook, TunedReview),
    # The admin's styles and scripts, cached by the browser as they are in production.
    path(
        "static/<path:path>",
        cache_control(max_age=86400)(serve),
        {"document_root": os.path.join(os.path.dirname(admin.__file__), "static")},
    ),
]
